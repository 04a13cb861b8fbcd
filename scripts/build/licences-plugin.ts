import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin, Rolldown } from 'vite';

const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;
const PACKAGE_FOLDER = /^\0?(.*\/node_modules\/(?:@[^/]+\/)?[^/.][^/]*)\//;
const RULE = `\n\n${'='.repeat(80)}\n\n`;

interface LicenceOptions {
  /** Packages whose code ships without passing through the bundler. */
  packages?: string[];
  /** Files of notices that no npm package carries. */
  noticeFiles?: string[];
}

interface LicencePlugins {
  /** Notes the packages in a bundle. Vite builds each worker apart, so each needs one. */
  collect(): Plugin;
  emit(): Plugin;
}

function packageFolders(bundle: Rolldown.OutputBundle): string[] {
  return Object.values(bundle)
    .flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []))
    .flatMap((id) => PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.[1] ?? []);
}

function noticeFor(folder: string): string {
  const read = (file: string): string => readFileSync(join(folder, file), 'utf8').trim();
  const { name, version, license, author } = JSON.parse(read('package.json'));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LICENCE_FILE.test(entry.name))
    .map((entry) => read(entry.name));
  if (texts.length === 0 && author) texts.push(`By ${author.name ?? author}.`);
  return [`${name} ${version} (${license ?? 'see below'})`, ...texts].join('\n\n');
}

/** Writes third-party-licences.txt. Vite's own `build.license` leaves out what workers import. */
export function licences({ packages = [], noticeFiles = [] }: LicenceOptions = {}): LicencePlugins {
  const folders = new Set(packages.map((name) => join('node_modules', name)));
  const note = (bundle: Rolldown.OutputBundle): void => {
    for (const folder of packageFolders(bundle)) folders.add(folder);
  };
  return {
    collect: (): Plugin => ({
      name: 'crawltrail:collect-licences',
      generateBundle: (_options, bundle): void => note(bundle),
    }),
    emit: (): Plugin => ({
      name: 'crawltrail:emit-licences',
      generateBundle(_options, bundle): void {
        note(bundle);
        const notices = [
          'Crawltrail includes the following software.',
          ...new Set([...folders].map(noticeFor).sort()),
          ...noticeFiles.map((path) => readFileSync(path, 'utf8').trim()),
        ];
        const source = `${notices.join(RULE)}\n`;
        this.emitFile({ type: 'asset', fileName: 'third-party-licences.txt', source });
      },
    }),
  };
}
