import type { Callback } from '../../core/checks';
import { runIsolated } from '../../core/faults';
import type { Converted, Host } from '../../core/host';
import { Promise } from '../../platform';
import type { Snapshot } from './snapshot';

/** What the page sees: the server's latest data, with the optimistic updates applied. */
export interface View {
  /**
   * Reserves the next place in the order of answers. The returned function shows a snapshot, unless
   * a later answer is shown already.
   */
  reserve(): (snapshot: Snapshot) => void;
  /**
   * Applies an optimistic update, and throws what `change` throws. `onSettled` is called when the
   * last pending write has ended.
   */
  update(change: Callback, write: PromiseLike<unknown>, onSettled: () => void): void;
  /** Whether an optimistic update is shown, or is waiting for its write. */
  hasOptimisticUpdates(): boolean;
  /** Forgets all data. The next answer is shown, but none that is already on its way. */
  reset(): void;
}

interface OptimisticUpdate {
  change: Callback;
  /** Whether the update's write has yet to end. */
  isOpen: boolean;
}

function whenSettled(write: PromiseLike<unknown>, onEnd: (hasFailed: boolean) => void): void {
  const [succeed, fail] = [() => onEnd(false), () => onEnd(true)];
  // A jqXHR's own `then` calls back a task later. By then the write's invalidation would have sent
  // a needless request.
  if ('fail' in write) void (write as JQuery.jqXHR).done(succeed).fail(fail);
  else void write.then(succeed, fail);
}

export function createView(
  { storage: { isSameBody } }: Host,
  success: (context: unknown, parameters: Converted) => void,
): View {
  let base: Snapshot | undefined;
  let updates: OptimisticUpdate[] = [];
  let reserved = 0;
  /** The sequence number of the latest answer. Answers with a lower one are too old. */
  let latest = 0;
  /** Comparing binary bodies is asynchronous, and must not change the order of answers. */
  let comparing: Promise<unknown> = Promise.resolve();

  const hasPendingWrite = (): boolean => updates.some(({ isOpen }) => isOpen);

  function ignoreOpenAnswers(): void {
    latest = ++reserved;
  }

  /**
   * Applies the updates to the data, and returns the function that shows it. `change` is a new
   * update: if it throws, nothing is shown.
   */
  function render(parameters = base?.copy(), change?: Callback): (() => void) | undefined {
    if (!parameters) return undefined;
    // An update that built on a withdrawn one may now throw.
    for (const update of updates) runIsolated(() => (parameters[0] = update.change(parameters[0])));
    if (change) parameters[0] = change(parameters[0]);
    return () => runIsolated(() => success(base?.context, parameters));
  }

  async function show(sequenceNumber: number, snapshot: Snapshot): Promise<void> {
    const [before, after] = [base?.body, snapshot.body];
    const isSame = before !== undefined && after !== undefined && (await isSameBody(before, after));
    if (sequenceNumber < latest || hasPendingWrite()) return;
    latest = sequenceNumber;
    if (isSame && !updates.length) return;
    base = snapshot;
    updates = [];
    render(snapshot.ready)?.();
  }

  return {
    reserve() {
      const sequenceNumber = ++reserved;
      return (snapshot) => {
        const next = (): Promise<void> => show(sequenceNumber, snapshot);
        comparing = comparing.then(next, next);
      };
    },
    update(change, write, onSettled) {
      const showUpdate = render(undefined, change);
      const update = { change, isOpen: true };
      updates.push(update);
      showUpdate?.();
      whenSettled(write, (hasFailed) => {
        if (!updates.includes(update)) return;
        update.isOpen = false;
        if (hasFailed) updates = updates.filter((other) => other !== update);
        if (!hasPendingWrite()) {
          ignoreOpenAnswers();
          onSettled();
        }
        if (hasFailed) render()?.();
      });
    },
    hasOptimisticUpdates: () => updates.length > 0,
    reset() {
      ignoreOpenAnswers();
      base = undefined;
      updates = [];
    },
  };
}
