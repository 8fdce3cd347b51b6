import { Preload } from './shared/add-on-types.cjs';

/** Requests early what this page asked for on its last visit. */
declare const preload: Preload;

export { Preload, preload };
