import { readLabel, type Settings } from '../options/configuration';

/** The scope while the page's scope function throws. Nothing is ever stored under it. */
export const UNKNOWN_SCOPE = '\0unknown';

/**
 * Returns the function that reads the current scope. That function calls `onChange` if the scope
 * has changed.
 */
export function createScope(
  settings: Settings,
  onChange: (scope: string, error?: unknown) => void,
): () => string {
  let last = '';
  return () => {
    let { scope } = settings;
    let cause: unknown;
    try {
      if (typeof scope !== 'string') scope = readLabel('scope', scope() ?? '');
    } catch (error) {
      scope = UNKNOWN_SCOPE;
      cause = error;
    }
    if (scope !== last) onChange((last = scope), cause);
    return scope;
  };
}
