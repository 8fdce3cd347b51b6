import { readScope, type Settings } from '../options/configuration';

/** The scope while its function fails. It has no entries, since nothing is stored under it. */
export const UNKNOWN_SCOPE = '\0unknown';

/** Gives the function that tells the current scope. `onChange` is called when that has become another. */
export function createScope(
  settings: Settings,
  onChange: (scope: string, error?: unknown) => void,
): () => string {
  let last = '';
  return () => {
    let { scope } = settings;
    let cause: unknown;
    try {
      if (typeof scope !== 'string') scope = readScope(scope() ?? '');
    } catch (error) {
      scope = UNKNOWN_SCOPE;
      cause = error;
    }
    if (scope !== last) onChange((last = scope), cause);
    return scope;
  };
}
