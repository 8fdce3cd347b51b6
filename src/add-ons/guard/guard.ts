import type { Guard, GuardOptions } from '../../core/add-on-types';
import type { Engine } from '../../core/engine';
import type { Filter } from '../../core/filter';
import { isSafe } from '../../core/http/methods';
import type { PageRequest } from '../../core/http/page-request';
import { absoluteUrl, isSameOrigin, originOf } from '../../core/keys/url';
import { readOptions } from '../../core/options/checks';
import { inBrowser } from '../../storage/browser/web-storage';
import { cameByRedirect, observeNavigations } from '../observers/navigations';
import type { Observer } from '../observers/observer';
import { observeFetch } from '../observers/plain-fetch';
import { observeXhr } from '../observers/plain-xhr';

type Test = (request: PageRequest) => boolean;

/** A function of the page's that throws is reported, and gives `inDoubt`. */
function failSafe<Argument>(
  { events }: Engine,
  test: (argument: Argument) => unknown,
  inDoubt: boolean,
): (argument: Argument) => boolean {
  return (argument) => {
    try {
      return !!test(argument);
    } catch (error) {
      events.report(error);
      return inDoubt;
    }
  };
}

function readGuardOptions(
  engine: Engine,
  given: unknown,
): { keep?: Filter } & Record<'ignore' | 'writes' | 'logOut', Test> {
  const { readers } = engine;
  const options: GuardOptions = readOptions('guard', given, ['keep', 'ignore', 'writes', 'logOut']);
  function matches(name: 'ignore' | 'writes' | 'logOut'): Test {
    const tests = [options[name] ?? []].flat().map((match) => readers.match(name, match));
    return failSafe(engine, (request) => tests.some((test) => test(request)), name === 'writes');
  }
  const keep = options.keep == null ? undefined : readers.selector('keep', options.keep);
  return {
    keep: keep && { ...keep, tests: keep.tests?.map((test) => failSafe(engine, test, false)) },
    ignore: matches('ignore'),
    writes: matches('writes'),
    logOut: matches('logOut'),
  };
}

export function createGuard(engine: Engine): Guard {
  return (options) => {
    const { keep, ignore, writes, logOut } = readGuardOptions(engine, options ?? {});
    const controller = new AbortController();
    const stop = (): void => controller.abort();
    if (!inBrowser) return stop;
    const isFirst = !engine.guard;
    engine.guard?.abort();
    engine.guard = controller;
    const { signal } = controller;
    const clear = (): void => void engine.cache.clear();

    /** In every scope, since the guard can run before the page has set one. */
    function endResponses(url: string, cause?: object, lifetime?: number): void {
      // A value has no URL, so these leave it out.
      const urlPrefixes = isSameOrigin(url) ? ['http', location.protocol] : [`${originOf(url)}/`];
      engine.changes.make({ filter: { terms: { urlPrefixes } }, except: keep, lifetime, cause });
    }

    const stopListening = engine.on({
      classify(request) {
        if (writes(request) || logOut(request)) return 'write';
        return ignore(request) ? 'read' : undefined;
      },
      end({ request, outcome, isWrite }) {
        if (logOut(request)) {
          clear();
          // The next page may not have the script.
          addEventListener('pagehide', clear, { once: true, signal });
        } else if (isWrite) {
          // In doubt the entries expire, so that they can still stand in.
          const isKnown = !!outcome && outcome.status > 0 && outcome.status < 500;
          endResponses(absoluteUrl(request.url), request.handle, isKnown ? undefined : 0);
        }
      },
    });
    signal.addEventListener('abort', stopListening);

    const observer: Observer = {
      signal,
      follow: (request) =>
        !isSafe(request.method) || engine.writes.mustSend(request)
          ? engine.writes.follow(() => request)
          : undefined,
    };
    observeXhr(engine, observer);
    observeFetch(engine, observer);
    // A worker has none.
    if ('document' in globalThis) {
      if (isFirst && cameByRedirect()) endResponses(location.href, document);
      observeNavigations(observer);
    }
    return stop;
  };
}
