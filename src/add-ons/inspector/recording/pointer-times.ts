// When `prefetchOn` would have begun a request, by the pointer's real times.
import { Map, Math, performance } from '../../../platform';
import { matches } from '../../elements';
import { listenerFor } from '../../observers/observer';
import type { Click } from '../log/click';

/** The default `delay` of `prefetchOn`, in milliseconds. */
const HOVER_DELAY = 80;
/** How long an early request waits for its call, in milliseconds. */
export const EARLY_LIFETIME = 10_000;

/** Returns a function that says how long ago a press or a hover would have begun a request. */
export function watchPointer(signal: AbortSignal): (element: Element) => Click['lead'] {
  const listen = listenerFor(signal);
  let entered = new Map<EventTarget, number>();
  let press: { path: EventTarget[]; at: number } | undefined;

  function onEnter(event: Event): void {
    const now = performance.now();
    entered = new Map(event.composedPath().map((node) => [node, entered.get(node) ?? now]));
  }

  const isMouse = ({ pointerType }: PointerEvent): boolean => !/touch|pen/.test(pointerType);
  listen(window, 'pointerover', (event: PointerEvent) => isMouse(event) && onEnter(event));
  listen(window, 'focusin', (event) => matches(event.target, ':focus-visible') && onEnter(event));
  listen(window, 'keydown', () => (press = undefined));
  // A finger counts only when it is lifted, which is as late as the click.
  listen(window, 'pointerdown', (event: PointerEvent) => {
    press = isMouse(event) ? { path: event.composedPath(), at: performance.now() } : undefined;
  });

  function since(start = Infinity): number {
    const lead = Math.round(performance.now() - start);
    return lead > 0 && lead < EARLY_LIFETIME ? lead : 0;
  }

  return (element) => {
    const byPress = since(press?.path.includes(element) ? press.at : undefined);
    const byHover = since((entered.get(element) ?? Infinity) + HOVER_DELAY);
    return { press: byPress, hover: Math.max(byPress, byHover) };
  };
}
