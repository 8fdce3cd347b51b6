import { createInspect } from '../../add-ons/inspector/inspect';
import type { Inspect } from '../../core/add-on-types';
import { sharedEngine } from '../../core/engine';

export type {
  Inspect,
  InspectedRequest,
  InspectOptions,
  Inspector,
  InspectorReport,
} from '../../core/add-on-types';

/** Shows what the cache does, and works out a set-up for this application. */
export const inspect: Inspect = createInspect(sharedEngine());
