/** Safari, or any browser on an iPhone or iPad. For differences that no feature test reveals. */
export function isWebKit(): boolean {
  // Node 20 has no navigator.
  const agent = globalThis.navigator?.userAgent ?? '';
  return agent.includes('AppleWebKit/') && !agent.includes('Chrome/');
}
