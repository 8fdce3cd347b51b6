import type { Inspect } from '../../adapters/add-on-types';
import { createInspect } from '../../add-ons/inspector/inspect';
import { sharedEngine } from '../../core/engine';
import { needingMain } from '../missing-main';

export type {
  Inspect,
  InspectedRequest,
  InspectOptions,
  Inspector,
  InspectorReport,
} from '../../adapters/add-on-types';

/** Shows what the cache does, and works out a set-up for this application. */
export const inspect: Inspect = needingMain(createInspect(sharedEngine()));
