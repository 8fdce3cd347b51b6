// Which requests are cached, and which are writes.
import { Boolean, findIn, Object, String } from '../../platform';
import { readNames, readOptions, throwInvalid } from '../checks';
import type { EntryInfo } from '../entry-info';
import type { Events } from '../events';
import type { HookListeners, Hooks, SentRequest } from '../hooks';
import { isSafe, type PageRequest } from '../http/message';
import { OPTION_NAMES, readPolicy, type RawOptions } from '../options/policy';
import { readInvalidates } from '../selectors';
import { candidateOf, readMatch, type MatchTest } from './match';
import { realMethodOf } from './parameters';

export interface Route {
  match: unknown;
  test: MatchTest;
  methods: string[];
  options: RawOptions;
}

export interface Routes {
  add: (match: unknown, options?: unknown) => () => void;
  /**
   * Returns the first route that matches and lists the method. With `write`, returns the first that
   * matches and has a `cacheInvalidates`. The URL may be relative.
   */
  routeFor(request: PageRequest, write?: boolean): Route | undefined;
  all(): readonly Route[];
  /** Asks the add-ons whether a request is a read or a write, whatever its method suggests. */
  classify: HookListeners['classify'];
  /** Whether a request has to reach the server, whatever its options and routes say. */
  isWrite(request: SentRequest): boolean;
  /** Whether the end of a request with this method can affect the cache or an add-on. */
  isWorthFollowing(method: string): boolean;
}

function isResponse({ url }: EntryInfo): boolean {
  return !!url;
}

function readRoute(match: unknown, given: unknown): Route {
  const test = readMatch('a route', match);
  const { methods, ...options }: RawOptions & { methods?: unknown } = readOptions('route', given, [
    ...OPTION_NAMES,
    'methods',
  ]);
  // In a route the default is true, and false excludes the request from caching.
  options.localCache ??= true;
  readPolicy({ ...options, localCache: options.localCache || null });
  readInvalidates(options.cacheInvalidates);
  const names = readNames('methods', methods ?? ['GET', 'HEAD']);
  if (names.some((name) => !/^[a-z-]+$/i.test(name))) {
    throwInvalid('methods', methods, `names such as 'POST'`);
  }
  return { match, test, options, methods: names.map((each) => each.toUpperCase()) };
}

export function createRoutes(events: Events, hooks: Hooks): Routes {
  // A plain array, so that a route's `thenResponse` applies even on a page whose `Set` is missing.
  let routes: Route[] = [];

  const classify: Routes['classify'] = (request, outcome) =>
    findIn(
      [...hooks.classify].map((listener) => listener(request, outcome)),
      Boolean,
    );

  return {
    classify,
    isWrite: (request) =>
      (request.method === 'POST' && realMethodOf(request) !== 'POST') ||
      classify(request) === 'write',
    isWorthFollowing: (method) => !isSafe(method) || hooks.end.size > 0,
    add(match, options) {
      const route = readRoute(match, options ?? {});
      routes = [...routes, route];
      return () => void (routes = routes.filter((each) => each !== route));
    },
    all: () => routes,
    routeFor(request, write) {
      const candidate = routes.length && candidateOf(request);
      if (!candidate) return undefined;
      const { url, method } = candidate;
      for (const route of routes) {
        const { test, methods, options } = route;
        try {
          const applies = write ? options.cacheInvalidates != null : methods.includes(method);
          if (!applies || !test(candidate)) continue;
        } catch (error) {
          events.report(error);
          // The route that threw may have been an exclusion, so later routes must not cache the
          // request. It may also have named any response as outdated by this write.
          return { ...route, options: { localCache: false, cacheInvalidates: isResponse } };
        }
        events.log(url, `route ${String((route.match as { path?: string }).path ?? route.match)}`);
        return route;
      }
      return undefined;
    },
  };
}

/** Returns a request's options, with the route's filled in where the call has not set its own. */
export function withRoute<Options extends RawOptions>(
  options: Options,
  route: RawOptions | undefined,
  isInherited?: (name: keyof RawOptions) => boolean,
): Options {
  if (!route) return options;
  const merged: RawOptions = { ...options };
  for (const name of Object.keys(route) as (keyof RawOptions)[]) {
    if (options[name] == null || isInherited?.(name)) merged[name] = route[name] ?? options[name];
  }
  return merged as Options;
}
