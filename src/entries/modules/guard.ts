import type { Guard } from '../../adapters/add-on-types';
import { createGuard } from '../../add-ons/guard/guard';
import { sharedEngine } from '../../core/engine';
import { needingMain } from '../missing-main';

export type { Guard, GuardOptions } from '../../adapters/add-on-types';

/**
 * Empties the cache whenever the user submits a form or sends a write. Returns the function that
 * stops the guard.
 */
export const guard: Guard = needingMain(createGuard(sharedEngine()));
