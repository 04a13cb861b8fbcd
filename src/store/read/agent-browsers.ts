import { describeAgent } from '../../../bots/browsers.ts';
import { type CompiledRules, compileRules } from '../../../bots/rules/compile.ts';
import type { RuleSet } from '../../../bots/rules/user-rule.ts';
import type { Connection } from '../engine/connection.ts';
import { textOrNull } from '../engine/work.ts';
import { dictionaryTable } from '../model/table-names.ts';
import { BROWSER_PARTS, BROWSERS_TABLE } from './requests/browser-columns.ts';

const AGENTS_PER_STEP = 500;
const PARTS = Object.entries(BROWSER_PARTS);

/**
 * The browser, system and device of each agent. Parsing agents is slow and few reports need it, so
 * it is no part of an import: the table is in memory, and is filled in steps after each opening.
 */
export class AgentBrowsers {
  /** How many agents, from id 0 up, have their row. */
  described = 0;
  private compiled: CompiledRules | undefined;
  private step: Promise<void> | null = null;

  private constructor(private readonly ruleSet: RuleSet) {}

  /** Starts with an empty table. */
  static async create(connection: Connection, ruleSet: RuleSet): Promise<AgentBrowsers> {
    const columns = PARTS.map(([name]) => `${name} VARCHAR`);
    await connection.run(
      `CREATE OR REPLACE TABLE ${BROWSERS_TABLE} (agent_id INTEGER, ${columns.join(', ')})`,
    );
    return new AgentBrowsers(ruleSet);
  }

  goesBy(ruleSet: RuleSet): boolean {
    return JSON.stringify(ruleSet) === JSON.stringify(this.ruleSet);
  }

  /** Two lanes can ask at once. They share a step, or the same agents would get two rows. */
  describeSome(connection: Connection): Promise<void> {
    this.step ??= this.describeNext(connection).finally(() => {
      this.step = null;
    });
    return this.step;
  }

  private async describeNext(connection: Connection): Promise<void> {
    this.compiled ??= compileRules(this.ruleSet.rules, this.ruleSet.uaParser);
    const { compiled, described: firstId } = this;
    const agents = await connection.run(
      `FROM ${dictionaryTable('agent')} WHERE id >= ${firstId} AND id < ${firstId + AGENTS_PER_STEP}`,
    );
    const rows = agents.map(({ id, text }) => {
      const found = describeAgent(textOrNull(text) ?? '', compiled);
      return [Number(id), ...PARTS.map(([, { part }]) => (text ? found[part] : null))];
    });
    await connection.insertRows(BROWSERS_TABLE, rows);
    this.described += agents.length;
  }
}
