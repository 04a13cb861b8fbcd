/** What `Promise.withResolvers` gives, which Node 20 lacks. */
export interface Deferred<T> {
  promise: Promise<T>;
  resolve(value: T): void;
  reject(reason: unknown): void;
}

export function deferred<T>(): Deferred<T> {
  let resolve: Deferred<T>['resolve'] = () => {};
  let reject: Deferred<T>['reject'] = () => {};
  const promise = new Promise<T>((onResolve, onReject): void => {
    resolve = onResolve;
    reject = onReject;
  });
  // It may be rejected when nothing is waiting for it any more.
  promise.catch((): void => {});
  return { promise, resolve, reject };
}
