/** https://www.w3.org/TR/webdriver2/#elements */
const ELEMENT_KEY = 'element-6066-11e4-a52e-4f735466cecf';
const SCRIPT_PATIENCE_MS = 240_000;

interface Started {
  sessionId: string;
  capabilities: { browserVersion: string };
}

async function send<Value>(method: string, url: string, body?: object): Promise<Value> {
  const headers = { 'Content-Type': 'application/json' };
  const response = await fetch(url, { method, headers, body: JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(value.message || value.error);
  return value;
}

/** One browser window, by the few WebDriver commands that the checks need. */
export class Session {
  private constructor(
    private readonly url: string,
    readonly browserVersion: string,
  ) {}

  static async start(driverUrl: string, capabilities: object): Promise<Session> {
    const alwaysMatch = { ...capabilities, timeouts: { script: SCRIPT_PATIENCE_MS } };
    const started = await send<Started>('POST', `${driverUrl}/session`, {
      capabilities: { alwaysMatch },
    });
    const url = `${driverUrl}/session/${started.sessionId}`;
    return new Session(url, started.capabilities.browserVersion);
  }

  goTo(url: string): Promise<void> {
    return send('POST', `${this.url}/url`, { url });
  }

  /** Runs `action` in the page. It is sent as text, so it can use nothing around it. */
  evaluate<Args extends unknown[], Value>(
    action: (...args: Args) => Value,
    ...args: Args
  ): Promise<Awaited<Value>> {
    const script = `return (${action})(...arguments);`;
    return send('POST', `${this.url}/execute/sync`, { script, args });
  }

  async chooseFile(inputSelector: string, path: string): Promise<void> {
    const input = await send<Record<string, string>>('POST', `${this.url}/element`, {
      using: 'css selector',
      value: inputSelector,
    });
    await send('POST', `${this.url}/element/${input[ELEMENT_KEY]}/value`, { text: path });
  }

  close(): Promise<void> {
    return send('DELETE', this.url);
  }
}
