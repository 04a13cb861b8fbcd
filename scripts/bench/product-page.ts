import type { JSHandle, Page } from '@playwright/test';
import { queryTotals, type Totals } from './totals.ts';

type Row = Record<string, unknown>;

/** The part of the page's scripting API that the benchmark calls, and its own note on the page. */
interface BenchWindow {
  crawltrail: {
    sql(text: string): Promise<Row[]>;
    analyze(files: File[]): Promise<unknown>;
    add(files: File[]): Promise<unknown>;
    attach(files: File[]): Promise<void>;
    reports(): { id: string }[];
    analyses(): Promise<{ id: string }[]>;
    open(id: string): Promise<void>;
  };
  longestTaskMs: number;
  opening: Promise<void>;
  showSaveFilePicker(): Promise<FileSystemFileHandle>;
}

declare const window: BenchWindow;

const FILE_INPUT = 'input[data-testid=log-files]';
const OVERVIEW = '[data-testid=overview-ready]';
const EARLY_FIGURES = '[data-testid=early-overview]';
const FINDINGS = '[data-testid=findings-ready]';
const FAILURE = '[role=alert]';
const RULES = {
  format: 'crawltrail-rules',
  version: 1,
  rules: [{ pattern: 'Chrome/130.', verdict: { name: 'BenchmarkBot', category: 'other' } }],
};

export const EXPORT_FORMATS = ['Parquet', 'CSV', 'JSON Lines'] as const;

/** The product, driven as a user or a script would. Each action resolves when its result shows. */
export class ProductPage {
  private longestBeforeReload = 0;

  constructor(private readonly page: Page) {}

  async load(url: string, isCold: boolean): Promise<void> {
    await this.page.addInitScript(() => {
      window.longestTaskMs = 0;
      new PerformanceObserver((tasks) => {
        const durations = tasks.getEntries().map(({ duration }) => duration);
        window.longestTaskMs = Math.max(window.longestTaskMs, ...durations);
      }).observe({ type: 'longtask' });
    });
    await this.page.goto(url);
    await this.page.locator(FILE_INPUT).waitFor({ state: 'attached' });
    // The site is cached for offline use last of all, once DuckDB has started and rehearsed.
    if (!isCold) await this.page.waitForFunction(() => navigator.serviceWorker.controller);
  }

  /** Resolves at the first figures, partial or not. */
  async chooseLogs(files: string[]): Promise<void> {
    // Loading the page is not part of what is measured.
    await this.page.evaluate(() => {
      window.longestTaskMs = 0;
    });
    await this.page.setInputFiles(FILE_INPUT, files, { timeout: 0 });
    await this.shown(`${EARLY_FIGURES}, ${OVERVIEW}`);
  }

  imported(): Promise<void> {
    return this.shown(OVERVIEW);
  }

  /** While the other checks still run. With no finding, when all have. */
  firstFindingShown(): Promise<void> {
    return this.shown(`.findings, ${FINDINGS}`);
  }

  reportIds(): Promise<string[]> {
    return this.page.evaluate(() => window.crawltrail.reports().map(({ id }) => id));
  }

  async showOverview(query = ''): Promise<void> {
    await this.goTo(`#/${query}`);
    await this.shown(FINDINGS);
  }

  async showReport(id: string, query: string): Promise<void> {
    await this.goTo(`#/report/${id}${query}`);
    await this.shown(`[data-testid=report-ready][data-report="${id}"]`);
  }

  /** Throws if a rule ran out of memory, which the findings tell of and outlive. */
  async checkFindingsAreWhole(query: string): Promise<void> {
    await this.showReport('findings', query);
    const [unfinished] = await this.page.getByText('ran out of memory').allTextContents();
    if (unfinished) throw new Error(unfinished);
  }

  async showSettings(): Promise<void> {
    await this.goTo('#/settings');
    await this.page.getByRole('heading', { name: 'Settings', level: 1 }).waitFor();
  }

  async showRequests(): Promise<void> {
    await this.goTo('#/requests');
    await this.shown('[role=gridcell]');
  }

  /** The file dialog is answered with a file in the browser's own storage, which is on disk too. */
  async exportRequests(format: (typeof EXPORT_FORMATS)[number]): Promise<void> {
    await this.page.evaluate(() => {
      window.showSaveFilePicker = async () =>
        (await navigator.storage.getDirectory()).getFileHandle('export', { create: true });
    });
    const [menu, choice] = format === 'CSV' ? ['Export', /CSV/] : ['Export all', `as ${format}`];
    await this.page.getByRole('button', { name: menu, exact: true }).click();
    await this.page.getByText(choice).click();
    await this.shown('.export-status progress');
    await this.shown('body:not(:has(.export-status progress))');
  }

  /** Returns to the first screen, in a page that has forgotten everything. */
  async reload(): Promise<void> {
    this.longestBeforeReload = await this.longestTaskMs();
    await this.page.evaluate(() => {
      history.replaceState(null, '', location.pathname);
      // Or the tab would reopen its analysis before the clock starts.
      sessionStorage.clear();
    });
    await this.page.reload();
    await this.page.waitForFunction(() => 'crawltrail' in window);
  }

  /** Resolves at the overview's figures, which can come before the database is up. */
  async reopen(): Promise<void> {
    await this.page.evaluate(async () => {
      const [analysis] = await window.crawltrail.analyses();
      if (!analysis) throw new Error('The analysis was not kept.');
      window.opening = window.crawltrail.open(analysis.id);
    });
    await this.shown(OVERVIEW);
  }

  /** Resolves when the analysis that is being reopened can answer any question. */
  opened(): Promise<void> {
    return this.page.evaluate(() => window.opening);
  }

  /** Turns the users of one browser version into a bot, so that requests really move. */
  async addRule(): Promise<void> {
    await this.page.evaluate(
      (text) => window.crawltrail.attach([new File([text], 'rules.json')]),
      JSON.stringify(RULES),
    );
  }

  async attach(paths: string[]): Promise<void> {
    const files = await this.filesInPage(paths);
    await files.evaluate((list) => window.crawltrail.attach(list));
  }

  /** Starts an analysis of a log without its last lines. Gives the function that adds those. */
  async analyzeAllBut(paths: string[], share: number): Promise<() => Promise<void>> {
    const files = await this.filesInPage(paths);
    const rest = await files.evaluateHandle(async ([file], restShare) => {
      if (!file) throw new Error('--add needs one plain log.');
      const near = Math.floor(file.size * (1 - restShare));
      const bytes = new Uint8Array(await file.slice(near, near + 2 ** 20).arrayBuffer());
      const cut = near + bytes.indexOf('\n'.charCodeAt(0)) + 1;
      await window.crawltrail.analyze([new File([file.slice(0, cut)], 'first.log')]);
      return [new File([file.slice(cut)], 'rest.log')];
    }, share);
    return () => rest.evaluate((list) => window.crawltrail.add(list).then(() => {}));
  }

  /** Of the newest analysis. */
  storedBytes(): Promise<number> {
    return this.page.evaluate(async () => {
      const [analysis] = await window.crawltrail.analyses();
      const all = await (await navigator.storage.getDirectory()).getDirectoryHandle('crawltrail');
      const folder = await all.getDirectoryHandle(analysis?.id ?? '');
      return (await (await folder.getFileHandle('analysis.duckdb')).getFile()).size;
    });
  }

  totals(): Promise<Totals> {
    return queryTotals((text) => this.page.evaluate((query) => window.crawltrail.sql(query), text));
  }

  /** Browsers report only tasks of 50 ms or more, so 0 means that all were shorter. */
  async longestTaskMs(): Promise<number> {
    return Math.max(this.longestBeforeReload, await this.page.evaluate(() => window.longestTaskMs));
  }

  /** Through a file input, so that the files' text does not pass through the page's thread. */
  private async filesInPage(paths: string[]): Promise<JSHandle<File[]>> {
    const input = await this.page.evaluateHandle(() =>
      Object.assign(document.createElement('input'), { type: 'file', multiple: true }),
    );
    await input.setInputFiles(paths);
    return input.evaluateHandle(({ files }) => Array.from(files ?? []));
  }

  private async goTo(fragment: string): Promise<void> {
    await this.page.evaluate((hash) => {
      location.hash = hash;
    }, fragment);
  }

  /** Not Playwright's own wait, which polls as seldom as twice a second. */
  private async shown(selector: string): Promise<void> {
    await this.page.evaluate(
      async ([wanted, failure]) => {
        for (;;) {
          const message = document.querySelector(failure)?.textContent;
          if (message) throw new Error(`The page says: ${message}`);
          if (document.querySelector(wanted)?.checkVisibility()) return;
          await new Promise((resolve) => setTimeout(resolve, 10));
        }
      },
      [selector, FAILURE] as const,
    );
  }
}
