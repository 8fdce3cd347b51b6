// Notices that the user is about to click an element.
import type { Host } from '../../core/host';
import {
  AbortController,
  addEventListener,
  clearTimeout,
  findIn,
  setTimeout,
} from '../../platform';
import { matches } from '../elements';

/** A longer delay would overflow, and fire at once. */
const MAX_DELAY = 2 ** 31 - 1;

/** How far a finger may move in a tap, in pixels. */
const TAP_RADIUS = 10;

export type Intent = 'hover' | 'press';

/**
 * Calls `onIntent` when an element that matches `selector` is pressed, and when the pointer or the
 * keyboard's focus has rested on one for `delay` milliseconds. Returns the function that stops it.
 */
export function observePointer(
  { builtIns: { Math } }: Host,
  selector: string,
  delay: number,
  onIntent: (element: Element, intent: Intent) => void,
): () => void {
  const controller = new AbortController();
  let hovered: Element | undefined;
  let timer: number | undefined;
  /** The last touch of a finger or a pen. */
  let touch: PointerEvent | undefined;

  function listen<Type extends keyof WindowEventMap>(
    type: Type,
    listener: (event: WindowEventMap[Type]) => void,
  ): void {
    // In the capture phase, since the page's handlers may stop the event.
    addEventListener(type, listener, { capture: true, passive: true, signal: controller.signal });
  }

  function targetOf(event: Event): Element | undefined {
    return findIn(event.composedPath(), (node) => matches(node, selector));
  }

  function hover(element?: Element): void {
    if (element === hovered) return;
    hovered = element;
    clearTimeout(timer);
    if (element) {
      timer = setTimeout(() => element.isConnected && onIntent(element, 'hover'), delay);
    }
  }

  function press(event: PointerEvent): void {
    const element = targetOf(event);
    // Any other button opens a menu or a new tab.
    if (element && event.button === 0) onIntent(element, 'press');
  }

  if (delay <= MAX_DELAY) {
    listen('pointerover', (event) => event.pointerType === 'touch' || hover(targetOf(event)));
    // Only when the pointer leaves the window, since a `pointerover` follows otherwise.
    listen('pointerout', ({ relatedTarget }) => relatedTarget ?? hover());
    // A click or a touch gives the focus too, but browsers then draw no ring.
    listen(
      'focusin',
      (event) => matches(event.composedPath()[0], ':focus-visible') && hover(targetOf(event)),
    );
    listen('focusout', (event) => targetOf(event) === hovered && hover());
    // After Enter, the page sends its own request.
    listen('click', () => clearTimeout(timer));
  }
  listen('pointerdown', (event) => {
    clearTimeout(timer);
    touch = event.pointerType === 'touch' || event.pointerType === 'pen' ? event : undefined;
    if (!touch) press(event);
  });
  // Only its end tells a tap from a scroll.
  listen('pointerup', (event) => {
    if (touch && Math.hypot(event.x - touch.x, event.y - touch.y) < TAP_RADIUS) press(event);
  });

  return () => {
    controller.abort();
    clearTimeout(timer);
  };
}
