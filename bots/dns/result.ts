export interface ReverseName {
  /** Lower case, with no final dot. */
  name: string;
  /** Whether the name leads back to the address; null if that could not be found out. */
  resolvesBack: boolean | null;
}

/**
 * What DNS says of one address, whoever it claims to be. Plain JSON. `answered` with no names
 * means that the address has none; `failed` proves nothing, and is worth asking again.
 */
export type DnsResult = { address: string /** ISO 8601. */; checkedAt: string } & (
  | { status: 'answered'; names: ReverseName[] }
  | { status: 'failed'; error: string }
);

/** False if any step failed, so that a resumed run should look the address up again. */
export function isConclusive(result: DnsResult): boolean {
  return (
    result.status === 'answered' && result.names.every(({ resolvesBack }) => resolvesBack !== null)
  );
}

/** Why a result is not conclusive, or null if it is. */
export function failureOf(result: DnsResult): string | null {
  if (result.status === 'failed') return result.error;
  return isConclusive(result) ? null : 'a name could not be checked';
}
