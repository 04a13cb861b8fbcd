// npm runs this before it packs the project or installs it from git, which both need a build.
// It also runs it after a plain install in a checkout, where `npm start` and `npm test` will build.
import { execSync } from 'node:child_process';

const { npm_command, npm_config_global, INIT_CWD } = process.env;
const isInstall = npm_command === 'install' || npm_command === 'ci';
const isInCheckout = INIT_CWD === process.cwd() && npm_config_global !== 'true';

if (!(isInstall && isInCheckout)) {
  // Standard output is left to npm, which prints the tarball's name there.
  execSync('npm run build', { stdio: ['ignore', process.stderr, process.stderr] });
}
