import type { Events } from '../events';
import type { Faults } from '../faults';
import type { Hooks } from '../hooks';
import type { Changes } from '../invalidation/apply-changes';
import type { Tokens } from '../keys/csrf-tokens';
import type { Settings } from '../options/configuration';
import type { Routes } from '../routes/routes';
import type { StoreChooser } from '../scope';
import type { Queue } from './queue';

/** The parts of the engine that a request works with. */
export interface RequestParts extends StoreChooser {
  settings: Settings;
  scope: () => string;
  hooks: Hooks;
  events: Events;
  faults: Faults;
  tokens: Tokens;
  routes: Routes;
  queue: Queue;
  changes: Changes;
  /** The answers since the page loaded. */
  counts: { hits: number; misses: number };
}
