/** A browser that Playwright cannot drive as its users have it, and how WebDriver starts it. */
export interface Browser {
  /** As given on the command line. */
  id: string;
  name: string;
  /** Each must be on PATH. */
  programs: string[];
  howToInstall: string;
  driverCommand(port: number): [program: string, ...args: string[]];
  environment?: Record<string, string>;
  capabilities: object;
}

export const BROWSERS: Browser[] = [
  {
    id: 'firefox',
    name: 'Firefox',
    programs: ['firefox', 'geckodriver'],
    howToInstall:
      'Install Firefox (on Debian: apt install firefox-esr) and geckodriver ' +
      '(from conda-forge, or: cargo install geckodriver).',
    driverCommand: (port) => ['geckodriver', `--port=${port}`, '--websocket-port=0'],
    capabilities: { 'moz:firefoxOptions': { args: ['-headless'] } },
  },
  {
    id: 'webkit',
    name: 'WebKitGTK',
    programs: ['WebKitWebDriver', 'xvfb-run', 'xauth'],
    howToInstall: 'On Debian or Ubuntu: apt install webkit2gtk-driver xvfb xauth',
    // It has no headless mode.
    driverCommand: (port) => ['xvfb-run', '--auto-servernum', 'WebKitWebDriver', `--port=${port}`],
    // Without a GPU, compositing would take processor time from the product.
    environment: { WEBKIT_DISABLE_COMPOSITING_MODE: '1' },
    // The driver's default browser is MiniBrowser, with `--automation`.
    capabilities: {},
  },
];
