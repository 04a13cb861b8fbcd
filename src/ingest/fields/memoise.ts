const MOST_REMEMBERED = 8192;

/** Remembers recent results of a slow function, since a log says the same things over and over. */
export function memoise<Result>(compute: (text: string) => Result): (text: string) => Result {
  const results = new Map<string, Result>();
  return (text) => {
    let result = results.get(text);
    if (result === undefined) {
      if (results.size === MOST_REMEMBERED) results.clear();
      result = compute(text);
      results.set(text, result);
    }
    return result;
  };
}
