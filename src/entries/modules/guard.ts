import type { Guard } from '../../core/add-on-types';
import { sharedEngine } from '../../core/engine';
import { createGuard } from '../../add-ons/guard/guard';

export type { Guard, GuardOptions } from '../../core/add-on-types';

/** Has every write, by any means, end the cached responses. Returns the function that stops that. */
export const guard: Guard = createGuard(sharedEngine());
