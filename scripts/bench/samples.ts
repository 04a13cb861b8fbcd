export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (
    ((sorted[Math.floor(middle)] ?? Number.NaN) + (sorted[Math.ceil(middle)] ?? Number.NaN)) / 2
  );
}

/** A step this long is announced as it ends, so that a long run shows how far it has come. */
const LONG_SECONDS = 5;

/** Named measurements, each with one value for every run, in the order first taken. */
export class Samples extends Map<string, number[]> {
  add(name: string, value: number): void {
    this.set(name, [...(this.get(name) ?? []), value]);
  }

  /** Records the seconds that `work` takes. */
  async time(name: string, work: () => Promise<void>): Promise<void> {
    const start = performance.now();
    await work();
    const seconds = (performance.now() - start) / 1000;
    this.add(name, seconds);
    if (seconds >= LONG_SECONDS) console.error(`  ${name}: ${seconds.toFixed(1)} s`);
  }
}

/** Everything measured on one input. */
export class Results {
  /** Seconds to get through the whole file, by tool. */
  readonly tools = new Samples();
  /** Seconds for what a user does next. */
  readonly actions = new Samples();
  /** Seconds for each report, by whose traffic it shows. */
  readonly reports = { everyone: new Samples(), bots: new Samples(), people: new Samples() };
  /** Seconds of processor time for each kind of thread, by the stage of an import. */
  readonly threads = { 'to the overview': new Samples(), 'then to the findings': new Samples() };
  /** Memory and main-thread tasks, with the unit in the name. */
  readonly peaks = new Samples();
}
