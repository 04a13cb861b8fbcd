import { apacheNginx } from './apache-nginx.ts';
import type { LogFormat } from './kit/format.ts';

/** Every format. Of two that read a file equally well, the earlier is chosen. */
export const FORMATS: LogFormat[] = [apacheNginx];
