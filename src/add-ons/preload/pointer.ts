// Notices that the user is about to click an element.

/** How long a pointer stays on an element before that counts as a hover, in milliseconds. */
const HOVER_DELAY_MS = 80;

/**
 * Calls `onIntent` when an element that matches `selector` is pressed, and with `onHover` also when
 * the pointer has rested on one. Returns the function that stops it.
 */
export function observePointer(
  selector: string,
  onHover: boolean,
  onIntent: (element: Element) => void,
): () => void {
  const controller = new AbortController();
  let hovered: Element | undefined;
  let timer: number | undefined;

  function listen(
    type: `pointer${'over' | 'out' | 'down'}`,
    listener: (event: PointerEvent) => void,
  ): void {
    // In the capture phase, since the page's handlers may stop the event.
    addEventListener(type, listener, { capture: true, passive: true, signal: controller.signal });
  }

  function targetOf(event: Event): Element | undefined {
    // Through the prototype, since a form's field named "matches" would hide the method.
    return event
      .composedPath()
      .find(
        (node): node is Element =>
          node instanceof Element && Element.prototype.matches.call(node, selector),
      );
  }

  function hover(element?: Element): void {
    if (element === hovered) return;
    hovered = element;
    clearTimeout(timer);
    if (element) timer = setTimeout(() => element.isConnected && onIntent(element), HOVER_DELAY_MS);
  }

  if (onHover) {
    listen('pointerover', (event) => hover(targetOf(event)));
    // Only when the pointer leaves the window, since a `pointerover` follows otherwise.
    listen('pointerout', ({ relatedTarget }) => relatedTarget ?? hover());
  }
  listen('pointerdown', (event) => {
    clearTimeout(timer);
    const element = targetOf(event);
    // Any other button opens a menu or a new tab.
    if (element && event.button === 0) onIntent(element);
  });

  return () => {
    controller.abort();
    clearTimeout(timer);
  };
}
