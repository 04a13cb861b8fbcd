import { type Remote, wrap } from 'comlink';
import type { RuleProblem, RuleSet } from '../../../bots/rules/user-rule.ts';
import workerUrl from '../../../workers/rules.worker.ts?worker&url';
import { startWorker, workerFailure } from '../../ingest/pipeline/start-worker.ts';
import type { Inspection, Workbench } from './workbench.ts';

interface Running {
  workbench: Remote<Workbench>;
  failure: Promise<never>;
}

let running: Running | undefined;

function start(): Running {
  const worker = startWorker(workerUrl);
  const failure = workerFailure(worker);
  failure.catch(() => {
    worker.terminate();
    running = undefined;
  });
  return { workbench: wrap<Workbench>(worker), failure };
}

/** Aborting ends the wait but not the work, whose compiled rules the next call will want. */
export function askWorkbench<Answer>(
  ask: (workbench: Remote<Workbench>) => Promise<Answer>,
  signal: AbortSignal,
): Promise<Answer> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', () => reject(signal.reason));
    running ??= start();
    running.failure.catch(reject);
    ask(running.workbench).then(resolve, reject);
  });
}

export function findRuleProblems(rules: RuleSet, signal: AbortSignal): Promise<RuleProblem[]> {
  return askWorkbench((workbench) => workbench.problems(rules), signal);
}

export function inspectAgent(
  userAgent: string,
  rules: RuleSet,
  signal: AbortSignal,
): Promise<Inspection> {
  return askWorkbench((workbench) => workbench.inspect(userAgent, rules), signal);
}
