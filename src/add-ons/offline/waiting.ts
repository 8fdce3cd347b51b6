import { clearTimeout, Promise, setTimeout } from '../../platform';

/** IndexedDB counts as broken after this many milliseconds. A slow tablet needs a few seconds. */
export const PATIENCE_MS = 10_000;

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Resolves to undefined if `work` takes longer than this. */
export function within<Result>(
  milliseconds: number,
  work: Promise<Result>,
): Promise<Result | void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, milliseconds);
    void work.then(resolve, reject).then(() => clearTimeout(timer));
  });
}

/** Runs an action when its turn has come. */
export type InTurn = <Result>(action: () => Promise<Result>) => Promise<Result>;

/** Lets at most `free` actions run at once. The others wait, in the order in which they came. */
export function createTurns(free: number): InTurn {
  const waiting: (() => void)[] = [];
  return async (action) => {
    if (--free < 0) await new Promise<void>((resolve) => waiting.push(resolve));
    return action().finally(() => {
      free++;
      waiting.shift()?.();
    });
  };
}
