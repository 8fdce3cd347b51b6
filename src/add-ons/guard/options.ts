import type { GuardOptions } from '../../adapters/add-on-types';
import type { Filter, Host } from '../../core/host';
import type { PageRequest } from '../../core/http/message';
import { Object } from '../../platform';

type RequestTest = (request: PageRequest) => boolean;

/** The guard's options, checked. */
export interface GuardRules extends Record<keyof GuardOptions, unknown> {
  keep: Filter | undefined;
  ignore: RequestTest;
  writes: RequestTest;
  logOut: RequestTest;
  expireOnReload: boolean;
  /** Returns the version as text, or throws. */
  version: (() => string) | undefined;
}

/**
 * Wraps one of the page's functions. If the function throws, the error is reported and the result
 * is `fallback`.
 */
function catching<Argument>(
  { events }: Host,
  test: (argument: Argument) => unknown,
  fallback: boolean,
): (argument: Argument) => boolean {
  return (argument) => {
    try {
      return !!test(argument);
    } catch (error) {
      events.report(error);
      return fallback;
    }
  };
}

/** Throws a TypeError for the first bad option. */
export function readGuardOptions(host: Host, given: unknown): GuardRules {
  const { readers } = host;
  const options = Object(given) as GuardOptions;

  function readMatches(name: 'ignore' | 'writes' | 'logOut'): RequestTest {
    const tests = [options[name] ?? []].flat().map((match) => readers.match(name, match));
    // If a match throws, assume a write. Never ignore a request or log out on a guess.
    return catching(host, (request) => tests.some((test) => test(request)), name === 'writes');
  }

  function readVersion(): string {
    const { version } = options;
    return readers.label('version', (typeof version === 'function' ? version() : version) ?? '');
  }

  // A fixed version of the wrong type throws here, and not at each request.
  if (typeof options.version !== 'function') readVersion();
  const keep = options.keep == null ? undefined : readers.selector('keep', options.keep);
  const rules: GuardRules = {
    keep: keep && { ...keep, tests: keep.tests?.map((test) => catching(host, test, false)) },
    ignore: readMatches('ignore'),
    writes: readMatches('writes'),
    logOut: readMatches('logOut'),
    expireOnReload: readers.flag('expireOnReload', options.expireOnReload ?? false),
    version: 'version' in options ? readVersion : undefined,
  };
  readers.options('guard', given, Object.keys(rules));
  return rules;
}
