import type { AgentPattern, Clients, Refusal } from '../fix.ts';

/** Something true of a request: that it fits one of the values or, for `not-agent`, none. */
export type Condition =
  | { kind: 'agent'; values: AgentPattern[] }
  | { kind: 'not-agent'; values: AgentPattern[] }
  | { kind: 'address'; values: string[] }
  | { kind: 'path'; values: string[] }
  | { kind: 'not-robots' };

function clientConditions(clients: Clients): Condition[] {
  if (clients.by === 'anyone') return [];
  if (clients.by === 'address') return [{ kind: 'address', values: clients.addresses }];
  const conditions: Condition[] = [{ kind: 'agent', values: clients.patterns }];
  if (clients.exceptions.length > 0) {
    conditions.push({ kind: 'not-agent', values: clients.exceptions });
  }
  return [...conditions, { kind: 'not-robots' }];
}

/** A request is refused if all of these hold. */
export function conditionsOf({ clients, paths }: Refusal): Condition[] {
  const conditions = clientConditions(clients);
  return paths === null ? conditions : [...conditions, { kind: 'path', values: paths }];
}
