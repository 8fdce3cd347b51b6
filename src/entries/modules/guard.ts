import { createGuard } from '../../add-ons/guard/guard';
import type { Guard } from '../../core/add-on-types';
import { sharedEngine } from '../../core/engine';

export type { Guard, GuardOptions } from '../../core/add-on-types';

/**
 * Empties the cache whenever the user submits a form or sends a write. Returns the function that
 * stops the guard.
 */
export const guard: Guard = createGuard(sharedEngine());
