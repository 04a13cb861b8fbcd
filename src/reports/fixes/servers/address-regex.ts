/**
 * Matches a list with commas, such as X-Forwarded-For, that has one of these as a whole element.
 * To be matched in any case. A socket for both families puts `::ffff:` before an IPv4 address.
 */
export function addressRegex(addresses: readonly string[]): string {
  const alternatives = addresses.map((address) => address.replaceAll('.', '\\.'));
  return `(^|,)\\s*(::ffff:)?(${alternatives.join('|')})\\s*(,|$)`;
}
