import { isolate } from '../../core/isolate';
import type { Hook } from '../../core/options/checks';
import type { Converted } from '../../core/strategies/strategy';
import { isSameBody } from '../../storage/content';
import type { Version } from './version';

/** What the page sees: the server's latest data, with the guesses on top. */
export interface View {
  /** Gives a place in the order of answers. It shows a version, unless a later place has done so. */
  reserve(): (version: Version) => void;
  /** Throws what `change` throws. `onSettled` is called when the last open write has ended. */
  guess(change: Hook, write: PromiseLike<unknown>, onSettled: () => void): void;
  /** Whether it shows a guess, or has one that is still open. */
  isGuessing(): boolean;
  /** Forgets all, so that the next answer is shown, and none that is on its way. */
  reset(): void;
}

interface Guess {
  change: Hook;
  isOpen: boolean;
}

function whenSettled(write: PromiseLike<unknown>, then: (hasFailed: boolean) => void): void {
  const [succeed, fail] = [() => then(false), () => then(true)];
  // A jqXHR's own `then` takes a task, in which the write's invalidation would cost a request.
  if ('fail' in write) void (write as JQuery.jqXHR).done(succeed).fail(fail);
  else void write.then(succeed, fail);
}

export function createView(success: (context: unknown, parameters: Converted) => void): View {
  let base: Version | undefined;
  let guesses: Guess[] = [];
  let reserved = 0;
  /** The place of the latest answer. Those before it are too old. */
  let latest = 0;
  /** Comparing binary bodies takes time, and must not change their order. */
  let comparing: Promise<unknown> = Promise.resolve();

  const isHolding = (): boolean => guesses.some(({ isOpen }) => isOpen);

  function passOverOpenAnswers(): void {
    latest = ++reserved;
  }

  /** `change` is that of a new guess. If it throws, nothing is shown. */
  function render(parameters = base?.copy(), change?: Hook): (() => void) | undefined {
    if (!parameters) return undefined;
    // One that built on a withdrawn guess may no longer work.
    for (const guess of guesses) isolate(() => (parameters[0] = guess.change(parameters[0])));
    if (change) parameters[0] = change(parameters[0]);
    return () => isolate(() => success(base?.context, parameters));
  }

  async function show(place: number, version: Version): Promise<void> {
    const [before, after] = [base?.body, version.body];
    const isSame = before !== undefined && after !== undefined && (await isSameBody(before, after));
    if (place < latest || isHolding()) return;
    latest = place;
    if (isSame && !guesses.length) return;
    base = version;
    guesses = [];
    render(version.ready)?.();
  }

  return {
    reserve() {
      const place = ++reserved;
      return (version) => {
        const next = (): Promise<void> => show(place, version);
        comparing = comparing.then(next, next);
      };
    },
    guess(change, write, onSettled) {
      const showGuess = render(undefined, change);
      const guess = { change, isOpen: true };
      guesses.push(guess);
      showGuess?.();
      whenSettled(write, (hasFailed) => {
        if (!guesses.includes(guess)) return;
        guess.isOpen = false;
        if (hasFailed) guesses = guesses.filter((other) => other !== guess);
        if (!isHolding()) {
          passOverOpenAnswers();
          onSettled();
        }
        if (hasFailed) render()?.();
      });
    },
    isGuessing: () => guesses.length > 0,
    reset() {
      passOverOpenAnswers();
      base = undefined;
      guesses = [];
    },
  };
}
