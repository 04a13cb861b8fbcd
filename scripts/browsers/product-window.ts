import { setTimeout as sleep } from 'node:timers/promises';
import { queryTotals, type Totals } from '../bench/totals.ts';
import type { Session } from './session.ts';

const FILE_INPUT = 'input[data-testid=log-files]';
const POLL_MS = 50;

/** The product in a WebDriver session. Each action resolves when its result shows. */
export class ProductWindow {
  constructor(
    private readonly session: Session,
    /** A wait that is longer than this counts as a stall. */
    private readonly patienceMs: number,
  ) {}

  async load(url: string): Promise<void> {
    await this.session.goTo(url);
    await this.shown(FILE_INPUT);
    // The site is cached for offline use last of all, once DuckDB has started and rehearsed.
    await this.session.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
  }

  async importLog(path: string): Promise<void> {
    await this.session.chooseFile(FILE_INPUT, path);
    await this.shown('[data-testid=overview-ready]');
  }

  async openSample(): Promise<void> {
    await this.press('Try a sample');
    await this.shown('[data-testid=overview-ready]');
  }

  async showEveryReport(): Promise<void> {
    for (const { id } of await this.session.evaluate(() => window.crawltrail.reports())) {
      await this.session.evaluate((hash) => location.assign(hash), `#/report/${id}`);
      await this.shown(`[data-testid=report-ready][data-report="${id}"]`);
    }
  }

  totals(): Promise<Totals> {
    return queryTotals((text) =>
      this.session.evaluate((query) => window.crawltrail.sql(query), text),
    );
  }

  /** Returns to the first screen without loading the page again. */
  async closeAnalysis(): Promise<void> {
    await this.press('New analysis');
    // Only an analysis that is not kept asks first.
    if (await this.has('dialog[open]')) await this.press('Discard it');
    await this.shown(`.first-screen :not([hidden]) > ${FILE_INPUT}`);
  }

  private press(label: string): Promise<void> {
    return this.session.evaluate((text) => {
      const buttons = Array.from(document.querySelectorAll('button'));
      const button = buttons.find(({ textContent }) => textContent.trim() === text);
      if (!button) throw new Error(`There is no button "${text}".`);
      button.click();
    }, label);
  }

  private has(selector: string): Promise<boolean> {
    return this.session.evaluate((wanted) => document.querySelector(wanted) !== null, selector);
  }

  private async shown(selector: string): Promise<void> {
    const deadline = Date.now() + this.patienceMs;
    while (!(await this.has(selector))) {
      const problem = await this.session.evaluate(
        () => document.querySelector('[role=alert]')?.textContent,
      );
      if (problem) throw new Error(`The page says: ${problem}`);
      if (Date.now() > deadline) throw new Error(`Stalled before ${selector}`);
      await sleep(POLL_MS);
    }
  }
}
