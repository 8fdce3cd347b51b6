// Runs generators. An async function cannot finish synchronously, which `async: false` needs. A
// generator of steps runs straight through until it really has to wait.
import { Promise } from '../platform';

type OnError = (error: unknown) => void;

type Wait<T> = (resume: (value: T) => void, fail: OnError) => void;

export type Steps<T> = Generator<Wait<unknown>, T, unknown>;

/** Pauses until `start` calls back, which it may do at once. */
export function* wait<T>(start: Wait<T>): Steps<T> {
  return (yield start) as T;
}

/** Pauses until a promise has resolved. A rejection ends the steps as an error does. */
export function waitFor<T>(promise: Promise<T>): Steps<T> {
  return wait((resume, fail) => void promise.then(resume, fail));
}

/**
 * Runs `steps` to their end, or until `isWanted` turns false during a pause. An error in any step
 * ends them, and goes to `onError`.
 */
export function run(steps: Steps<void>, isWanted: () => boolean, onError: OnError): void {
  const resume = (value?: unknown): void => {
    try {
      const step = isWanted() && steps.next(value);
      if (step && !step.done) step.value(resume, onError);
    } catch (error) {
      onError(error);
    }
  };
  resume();
}

/** Runs `steps`, and resolves to their result. */
export function toPromise<T>(steps: Steps<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    function* all(): Steps<void> {
      resolve(yield* steps);
    }
    run(all(), () => true, reject);
  });
}
