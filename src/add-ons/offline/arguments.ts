// Each reader returns an argument with a checked type, or throws a TypeError that names it.
import type { DownloadOptions } from '../../adapters/jquery/plugin';
import type { Host } from '../../core/host';
import { Array, createTypeError } from '../../platform';

const DEFAULT_CONCURRENCY = 3;

function refuse(name: string, accepted: string): never {
  throw createTypeError(`ajaxCache: ${name} must be ${accepted}`);
}

export function readRequests(name: string, value: unknown): JQuery.UrlAjaxSettings[] {
  // Each is a new object, so that two requests are never taken for one.
  const requests = (Array.isArray(value) ? value : [null]).map((request: unknown) =>
    typeof request === 'string' ? { url: request } : { ...(request as JQuery.UrlAjaxSettings) },
  );
  return requests.every(({ url }) => typeof url === 'string')
    ? requests
    : refuse(name, 'an array of URLs, or of settings with a url');
}

export function readName(name: unknown): string {
  return name && typeof name === 'string' ? name : refuse('name', 'a string that is not empty');
}

export function readDownloadOptions(
  { readers }: Host,
  options: unknown,
): DownloadOptions & { concurrency: number } {
  const { follow, concurrency = DEFAULT_CONCURRENCY }: DownloadOptions = readers.options(
    'download',
    options ?? {},
    ['follow', 'concurrency'],
  );
  if (follow != null) readers.callback('follow', follow);
  const isWhole = concurrency === (concurrency | 0);
  if (!isWhole || concurrency < 1) refuse('concurrency', 'a whole number from 1');
  return { follow, concurrency };
}

/** Returns a function that gives the user, or undefined while there is none. */
export function readUser({ readers, faults }: Host, options: unknown): () => string | undefined {
  const { user }: { user?: unknown } = readers.options('offline', options ?? {}, ['user']);
  if (typeof user !== 'function') {
    const label = readers.label('user', user);
    return () => label;
  }
  return () =>
    faults.attempt(() => {
      const current = (user as () => unknown)();
      return current == null ? undefined : readers.label('user', current);
    });
}
