const KEPT_AT_EACH_END = 400;

/** Bounds the work that a hostile agent can cause. Names stand at an agent's start or its end. */
export function clipAgent(userAgent: string): string {
  if (userAgent.length <= 2 * KEPT_AT_EACH_END) return userAgent;
  return `${userAgent.slice(0, KEPT_AT_EACH_END)} ${userAgent.slice(-KEPT_AT_EACH_END)}`;
}

export function isBlankAgent(userAgent: string): boolean {
  return userAgent === '' || userAgent === '-';
}
