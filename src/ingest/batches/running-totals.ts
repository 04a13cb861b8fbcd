import type { BotIdentity } from '../../../bots/identity.ts';
import { compileRules } from '../../../bots/rules/compile.ts';
import { identifyAgent } from '../../../bots/rules/identify.ts';
import type { RuleSet } from '../../../bots/rules/user-rule.ts';
import { NULL_ID } from '../batch.ts';
import type { EarlyFigures } from '../import-types.ts';
import { BatchBuilder } from './batch-builder.ts';
import { type Rows, stringAt } from './rows.ts';

const HOUR_SECONDS = 3600;
const TOP_BOTS = 6;
/** Naming is slow. Past this many agents, only those that are busy in one parcel are named. */
const FREELY_NAMED = 2000;
const BUSY_REQUESTS = 50;

/** Counts the rows as they pass, for the page to show long before DuckDB can. */
export class RunningTotals {
  readonly #identify: (agent: string) => BotIdentity | null;
  /** Tells an agent from parcel to parcel, without making a string of it each time. */
  readonly #dictionary: BatchBuilder;
  readonly #botsByAgent = new Map<number, BotIdentity | null>();
  readonly #bots = new Map<string, EarlyFigures['bots'][number]>();
  readonly #hours = new Map<number, EarlyFigures['hours'][number]>();
  #bytes = 0;
  #errors = 0;

  static async create(ruleSet: RuleSet): Promise<RunningTotals> {
    return new RunningTotals(ruleSet, await BatchBuilder.create(0));
  }

  private constructor({ rules, uaParser }: RuleSet, dictionary: BatchBuilder) {
    this.#dictionary = dictionary;
    const compiled = compileRules(rules, uaParser);
    this.#identify = (agent) => identifyAgent(agent, compiled);
  }

  /** The rows of a parcel, which holds the text of each of its agents. */
  add(rows: Rows): void {
    const isBot = this.#countBots(rows);
    const { second, status, bytes } = rows.numbers;
    const agents = rows.ids.agent;
    let hour = { start: -HOUR_SECONDS, requests: 0, botRequests: 0 };
    let [sent, errors] = [0, 0];
    for (let row = 0; row < rows.rowCount; row++) {
      const at = second[row] ?? 0;
      if (at < hour.start || at >= hour.start + HOUR_SECONDS) hour = this.#hourOf(at);
      hour.requests++;
      hour.botRequests += isBot[agents[row] ?? NULL_ID] ?? 0;
      sent += Math.max(0, bytes[row] ?? 0);
      const code = status[row] ?? 0;
      if (code >= 400 && code < 600) errors++;
    }
    this.#bytes += sent;
    this.#errors += errors;
  }

  figures(): EarlyFigures {
    const bots = [...this.#bots.values()].sort((one, other) => other.requests - one.requests);
    const hours = [...this.#hours.values()].sort((one, other) => one.start - other.start);
    return { bytes: this.#bytes, errors: this.#errors, hours, bots: bots.slice(0, TOP_BOTS) };
  }

  /** Returns 1 for each agent id that is a bot's. */
  #countBots({ ids, newStrings }: Rows): Uint8Array {
    const counts = new Uint32Array(newStrings.agent.offsets.length);
    for (const id of ids.agent) counts[id] = (counts[id] ?? 0) + 1;
    const keys = counts.slice(NULL_ID + 1);
    this.#dictionary.numberStrings('agent', newStrings.agent, keys);
    this.#dictionary.clearRows();

    const isBot = new Uint8Array(counts.length);
    for (let id = NULL_ID + 1; id < counts.length; id++) {
      const [key, requests] = [keys[id - 1] ?? 0, counts[id] ?? 0];
      if (requests === 0) continue;
      if (this.#isWorthNaming(key, requests)) {
        this.#botsByAgent.set(key, this.#identify(stringAt(newStrings.agent, id - 1)));
      }
      const bot = this.#botsByAgent.get(key);
      if (!bot) continue;
      isBot[id] = 1;
      const earlier = this.#bots.get(bot.name)?.requests ?? 0;
      this.#bots.set(bot.name, {
        name: bot.name,
        category: bot.category,
        requests: earlier + requests,
      });
    }
    return isBot;
  }

  #isWorthNaming(key: number, requests: number): boolean {
    const known = this.#botsByAgent;
    return !known.has(key) && (known.size < FREELY_NAMED || requests >= BUSY_REQUESTS);
  }

  #hourOf(second: number): EarlyFigures['hours'][number] {
    const start = second - (second % HOUR_SECONDS);
    const hour = this.#hours.get(start) ?? { start, requests: 0, botRequests: 0 };
    this.#hours.set(start, hour);
    return hour;
  }
}
