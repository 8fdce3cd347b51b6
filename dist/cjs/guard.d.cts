import { Guard } from './shared/add-on-types.cjs';
export { GuardOptions } from './shared/add-on-types.cjs';

/**
 * Empties the cache whenever the user submits a form or sends a write. Returns the function that
 * stops the guard.
 */
declare const guard: Guard;

export { Guard, guard };
