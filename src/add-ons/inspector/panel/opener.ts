// Keeps the panel's button off the page's own controls.
import { matches } from '../../elements';

const CONTROLS = 'a, button, input, select, textarea, summary, label, [role=button], [onclick]';

/** How far the button moves up at a time, and how often at most. */
const STEP_PX = 20;
const MAX_STEPS = 20;

function coversControl(opener: HTMLElement): boolean {
  const { left, top, width, height } = opener.getBoundingClientRect();
  const shares = [0.02, 0.25, 0.5, 0.75, 0.98];
  return shares.some((x) =>
    shares.some((y) =>
      document
        .elementsFromPoint(left + x * width, top + y * height)
        .some((below) => matches(below, CONTROLS)),
    ),
  );
}

/** Moves the button up from its corner, to the first place where it covers no control. */
export function placeOpener(opener: HTMLElement): void {
  // It must not move away from a user who is about to press it.
  if (opener.matches(':active')) return;
  for (let step = 0; step < MAX_STEPS; step++) {
    opener.style.bottom = `${step * STEP_PX}px`;
    if (!coversControl(opener)) return;
  }
  opener.style.bottom = '';
}
