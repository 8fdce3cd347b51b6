// All of a request's state, and every way in which it changes. docs/contributing/how-it-works.md has both tables.
import type { Standing } from '../request-interfaces';

/** Where a request is on its way. */
type Phase =
  /** It is not in the queue. A dry run, a seed and a `set` stay here. */
  | 'new'
  /** It asks `isCacheValid`, reads its entry, or is about to answer. */
  | 'reading'
  /** It waits for a network request, its own or another call's. */
  | 'waiting'
  /** Its `timeout` has passed, and it looks for a stale entry. */
  | 'timed out'
  /** Its answer is being delivered, or is being refreshed in the background. */
  | 'answered'
  /** It has left the queue. After a fault, its adapter finishes the call without the cache. */
  | 'ended';

const RUNNING: Phase[] = ['reading', 'waiting', 'timed out'];

/** The phases from which each step leads, and the one to which it leads. */
const STEPS = {
  start: [['new'], 'reading'],
  ask: [['reading'], 'waiting'],
  resume: [['waiting'], 'reading'],
  timeout: [['reading', 'waiting'], 'timed out'],
  answer: [['reading', 'timed out'], 'answered'],
  finish: [['answered'], 'ended'],
  abort: [RUNNING, 'ended'],
  fault: [[...RUNNING, 'answered'], 'ended'],
} satisfies Record<string, [from: Phase[], to: Phase]>;

/** Whether the answer to a request of this standing is stored, fresh or stale. */
export function isStorable(standing: Standing): boolean {
  return standing === 'current' || standing === 'doubted';
}

export class RequestState {
  private phase: Phase = 'new';

  /** Whether the page still waits for the cache to answer. */
  get isRunning(): boolean {
    return RUNNING.includes(this.phase);
  }

  is(phase: Phase): boolean {
    return this.phase === phase;
  }

  /** Returns false, and changes nothing, if the step does not lead from the present phase. */
  take(step: keyof typeof STEPS): boolean {
    const [from, to]: [Phase[], Phase] = STEPS[step];
    // Not `includes`: this runs after a fault too, and so needs no built-in.
    for (const phase of from) {
      if (phase !== this.phase) continue;
      this.phase = to;
      return true;
    }
    return false;
  }
}
