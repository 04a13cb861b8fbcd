import { startSite } from './site.ts';

await startSite({ port: Number(process.argv[2]) });
