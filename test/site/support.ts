import { readSiteFile } from '../../src/site/read-site-file.ts';

export async function read(name, content) {
  const [siteFile] = await readSiteFile(new File([content], name));
  return siteFile;
}
