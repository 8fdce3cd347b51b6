import type { Events } from '../events';
import { readInvalidates } from '../filter';
import type { PageRequest } from '../http/page-request';
import { readNames, readOptions, throwInvalid } from '../options/checks';
import { OPTION_NAMES, readPolicy, type RawOptions } from '../options/policy';
import { candidateOf, readMatch, type MatchTest } from './match';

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
  find(request: PageRequest, write?: boolean): Route | undefined;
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

export function createRoutes(events: Events): Routes {
  const routes = new Set<Route>();

  return {
    add(match, options) {
      const route = readRoute(match, options ?? {});
      routes.add(route);
      return () => void routes.delete(route);
    },
    find(request, write) {
      const candidate = routes.size && candidateOf(request);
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
          // request.
          if (write) continue;
          return { ...route, options: { localCache: false } };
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
