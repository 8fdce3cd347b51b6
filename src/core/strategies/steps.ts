// Async functions cannot finish synchronously, which `async: false` needs. So a call's steps are a
// generator, which runs straight through until it really has to wait.

type Wait<T> = (resume: (value: T) => void) => void;

export type Steps<T> = Generator<Wait<unknown>, T, unknown>;

/** Pauses until `start` calls back, which it may do at once. */
export function* wait<T>(start: Wait<T>): Steps<T> {
  return (yield start) as T;
}

/** Pauses until a promise that never rejects has resolved. */
export function waitFor<T>(promise: Promise<T>): Steps<T> {
  return wait((resume) => void promise.then(resume));
}

/** Runs `steps` to their end, or until `isWanted` turns false during a pause. */
export function run(steps: Steps<void>, isWanted: () => boolean): void {
  const resume = (value?: unknown): void => {
    const step = isWanted() && steps.next(value);
    if (step && !step.done) step.value(resume);
  };
  resume();
}

/** Runs `steps`, and resolves to their result. */
export function toPromise<T>(steps: Steps<T>): Promise<T> {
  return new Promise((resolve) => {
    function* all(): Steps<void> {
      resolve(yield* steps);
    }
    run(all(), () => true);
  });
}
