import { createPreload } from '../../add-ons/preload/preload';
import type { Preload } from '../../core/add-on-types';
import { sharedEngine } from '../../core/engine';

export type { Preload } from '../../core/add-on-types';

/** Requests early what this page asked for on its last visit. */
export const preload: Preload = createPreload(sharedEngine());
