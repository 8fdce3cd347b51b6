import type { Preload } from '../../core/add-on-types';
import { sharedEngine } from '../../core/engine';
import { createPreload } from '../../add-ons/preload/preload';

export type { Preload } from '../../core/add-on-types';

/** Begins what this page has asked for on its last visit. */
export const preload: Preload = createPreload(sharedEngine());
