import type { Policy } from '../options/policy';

/** Whether the call's strategy goes to the server even if there is a fresh entry. */
export function asksServerFirst({ cacheStrategy }: Policy): boolean {
  return cacheStrategy === 'network-first' || cacheStrategy === 'reload';
}
