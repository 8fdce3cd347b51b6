import { endsWith, Object, startsWith, tagOf, URL } from '../../platform';
import { hasMethods, readFlag, readOptions, throwInvalid, type Callback } from '../checks';
import type { PageRequest } from '../http/message';
import { normalUrl } from '../keys/key';
import { compilePattern, isSameOrigin, originOf } from '../keys/url';
import { parametersOf, type Parameter } from './parameters';
import type { RouteRequest } from './route-options';

/** A request, with the forms of its URL that patterns are tested against. */
export interface Candidate extends RouteRequest {
  /** The origin and the path. */
  address: string;
  /** Empty for another origin. */
  path: string;
}

export type MatchTest = (candidate: Candidate) => unknown;

/** Returns undefined if the URL is invalid. */
export function candidateOf({ url: given, method, data }: PageRequest): Candidate | undefined {
  const url = normalUrl(given);
  if (!url) return undefined;
  const [address = ''] = url.split('?', 1);
  const path = isSameOrigin(url) ? address.slice(originOf(address).length) : '';
  return { url, method, data, address, path };
}

/** Unlike `test`, `search` keeps no position from one call to the next. */
function regExpTest(pattern: unknown): ((text: string) => boolean) | undefined {
  return hasMethods(pattern, 'exec') ? (text) => text.search(pattern as RegExp) >= 0 : undefined;
}

function readPath(name: string, pattern: unknown, others = ''): MatchTest {
  const parts =
    typeof pattern === 'string' && /^([\w*]+:\/\/[^/?#]+|(?=\*|\/(?!\/)))([^?#]*)$/.exec(pattern);
  if (!parts) {
    throwInvalid(name, pattern, `a path that begins with / or a scheme and has no query${others}`);
  }
  const [, origin = '', path = ''] = parts;
  // The browser's own parser writes the path as a URL would have it.
  const addedSlash = startsWith(path, '*') || (!path && endsWith(origin, '*'));
  const escaped = new URL(`http://a${addedSlash ? '/' : ''}${path}?`).pathname;
  const test = compilePattern(origin.toLowerCase() + escaped.slice(addedSlash ? 1 : 0));
  return origin ? ({ address }) => test(address) : ({ path }) => path && test(path);
}

/** Returns a test of all the values that a request has under one name. */
function readParameter(name: string, wanted: unknown): (values: Parameter[]) => boolean {
  if (wanted === false) return (values) => !values.length;
  const tests = [wanted]
    .flat()
    .map((pattern) =>
      typeof pattern === 'string'
        ? compilePattern(pattern)
        : (regExpTest(pattern) ??
          throwInvalid(name, wanted, 'a string, a RegExp, an array of these or false')),
    );
  return (values) =>
    values.length > 0 && values.every(([, value]) => tests.some((test) => test(value)));
}

/** `query[order]` counts as `query`. */
function isUnder([given]: Parameter, name: string): boolean {
  return given === name || startsWith(given, `${name}[`);
}

function readParameterMatch(name: string, match: Record<string, unknown>): MatchTest {
  readOptions(name, match, ['path', 'params', 'otherParams']);
  const { path, params = {}, otherParams } = match;
  if (tagOf(params) !== 'Object') {
    throwInvalid(`params of ${name}`, params, 'an object');
  }
  const pathTest = path == null ? undefined : readPath(`path of ${name}`, path);
  const allowsOthers = readFlag(`otherParams of ${name}`, otherParams ?? true);
  const rules = Object.entries(params as object).map(
    ([each, wanted]) => [each, readParameter(`params.${each} of ${name}`, wanted)] as const,
  );
  const isNamed = (parameter: Parameter): boolean =>
    parameter[0] === '_' || rules.some(([each]) => isUnder(parameter, each));

  return (candidate) => {
    if (pathTest && !pathTest(candidate)) return false;
    const parameters = rules.length || !allowsOthers ? parametersOf(candidate) : [];
    return (
      parameters &&
      rules.every(([each, test]) => test(parameters.filter((given) => isUnder(given, each)))) &&
      (allowsOthers || parameters.every(isNamed))
    );
  };
}

/** Throws a TypeError about `name` for a bad match. */
export function readMatch(name: string, match: unknown): MatchTest {
  if (typeof match === 'function') {
    return ({ url, method, data }) => (match as Callback)({ url, method, data });
  }
  const test = regExpTest(match);
  if (test) return ({ url }) => test(url);
  const fields = Object(match) as Record<string, unknown>;
  return (fields.path ?? fields.params)
    ? readParameterMatch(name, fields)
    : readPath(name, match, ', a RegExp, a function or an object with path or params');
}

/** Like `readMatch`, but the test takes a request as the page has made it. */
export function readRequestTest(name: string, match: unknown): (request: PageRequest) => unknown {
  const test = readMatch(name, match);
  return (request) => {
    const candidate = candidateOf(request);
    return candidate && test(candidate);
  };
}
