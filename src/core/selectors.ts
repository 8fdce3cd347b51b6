// The selectors of `remove`, `expire` and `cacheInvalidates`. A checked selector is a filter.
import { Number, Object, Set, String } from '../platform';
import { inBrowser } from '../storage/browser';
import { throwInvalid } from './checks';
import type { EntryInfo, infoOf } from './entry-info';
import { normalUrl } from './keys/key';
import { escapeAsUtf8, originOf, pathOf, resolveUrl } from './keys/url';

/** The conditions of a filter that can be written as JSON. An entry matches if it meets any one. */
export interface Terms {
  keys?: string[];
  tags?: string[];
  /** Cache groups, each written as an origin, a space and a tag. */
  groups?: string[];
  keyPrefixes?: string[];
  urlPrefixes?: string[];
  /** Each matches that URL by any method. One without a query also matches it with any query. */
  addresses?: string[];
  /** `urls`, `paths` and `finalPaths` match only GET and HEAD entries. */
  urls?: string[];
  /** Each is an absolute URL without its query, and matches that URL with any query. */
  paths?: string[];
  /** Paths at which an entry's redirect has ended. */
  finalPaths?: string[];
}

/** A selector, checked and sorted by kind. */
export interface Filter {
  terms: Terms;
  /** The selector's functions. */
  tests?: ((info: EntryInfo) => unknown)[];
}

/** What a filter is tested against: an entry, or a request that would become one. */
export interface FilterTarget {
  key: string;
  url: string;
  tags: string[];
  /** Undefined for GET and HEAD. */
  method?: string;
  finalPath?: string;
}

/** Selects every response. A value has no URL, so these prefixes leave it out. */
export const ALL_RESPONSES: Filter = {
  terms: { urlPrefixes: ['http', inBrowser ? location.protocol : 'http'] },
};

/** Searching each record for more texts than this costs more than decoding the record. */
const MAX_SEARCH_TEXTS = 16;

const LOOKS_LIKE_URL = /^(\w+:\/)?\//;

/** Throws a TypeError about the option `name` for a bad selector. */
export function parseSelector(name: string, selector: unknown): Filter {
  const filter: Filter = { terms: {} };
  const add = (kind: keyof Terms, term: string): unknown => (filter.terms[kind] ??= []).push(term);
  // On a page in a legacy encoding, `$.ajax` and `fetch` send a raw query in different ways.
  const formsOf = (url: string): string[] => [...new Set([url, escapeAsUtf8(url)])];
  const addAddress = (url: string): void =>
    formsOf(url).forEach((form) => add('addresses', normalUrl(form) ?? form));
  for (const part of [selector].flat(Infinity)) {
    const { url, prefix, tag } = Object(part) as Record<string, unknown>;
    if (typeof part === 'string' || Number.isFinite(part)) {
      add('keys', String(part));
      if (LOOKS_LIKE_URL.test(String(part))) addAddress(String(part));
    } else if (typeof part === 'function') {
      (filter.tests ??= []).push(part as () => unknown);
    } else if (typeof prefix === 'string' && tag === undefined) {
      add('keyPrefixes', prefix);
      for (const form of formsOf(prefix)) add('urlPrefixes', resolveUrl(form)?.href ?? form);
    } else if (typeof tag === 'string' && prefix === undefined) {
      add('tags', tag);
    } else if (typeof url === 'string') {
      addAddress(url);
    } else {
      throwInvalid(
        name,
        part,
        'a key, { url }, { prefix }, { tag }, a function or an array of these',
      );
    }
  }
  return filter;
}

export function readInvalidates(value: unknown): Filter | false | undefined {
  if (value == null) return undefined;
  return value === false ? false : parseSelector('cacheInvalidates', value);
}

/**
 * Returns the keys of a filter that has only keys. Its entries can then be looked up without a
 * scan.
 */
export function onlyKeys({ terms: { keys = [], ...others }, tests }: Filter): string[] | undefined {
  return tests || Object.keys(others).length ? undefined : keys;
}

/**
 * Returns texts to search the index for: every matching entry has one of them in its key, URL or
 * tags. Returns undefined if a full scan is needed or is cheaper.
 */
export function searchTextsOf({
  terms: { groups = [], ...others },
  tests,
}: Filter): string[] | undefined {
  const searchTexts = [
    ...Object.values(others),
    groups.map((group) => group.slice(group.indexOf(' ') + 1)),
  ].flat();
  return tests || searchTexts.length > MAX_SEARCH_TEXTS ? undefined : searchTexts;
}

/**
 * Returns a test whose cost does not grow with the number of terms. If the terms are digests,
 * `encode` is the digest function. Its result must begin with the length of its argument.
 */
export function matcherOf(
  terms: Terms,
  encode?: (text: string) => string,
): (subject: FilterTarget) => boolean {
  const oneOf = (list?: string[]): ((text: string) => boolean) | undefined => {
    const set = new Set(list);
    return list && ((text) => set.has(encode?.(text) ?? text));
  };
  const startsWithOneOf = (list?: string[]): ((text: string) => boolean) => {
    const has = oneOf(list);
    const lengths = [
      ...new Set(list?.map((term) => (encode ? Number.parseInt(term) : term.length))),
    ];
    return (text) =>
      lengths.some((length) => length <= text.length && has?.(text.slice(0, length)));
  };
  const [isKey, isTag, isGroup, isAddress, isUrl, isPath, isFinalPath] = [
    terms.keys,
    terms.tags,
    terms.groups,
    terms.addresses,
    terms.urls,
    terms.paths,
    terms.finalPaths,
  ].map(oneOf);
  const keyBegins = startsWithOneOf(terms.keyPrefixes);
  const urlBegins = startsWithOneOf(terms.urlPrefixes);
  return ({ key, url, tags, method, finalPath }) =>
    !!(
      isKey?.(key) ||
      (isTag && tags.some(isTag)) ||
      (isGroup && tags.some((tag) => isGroup(`${originOf(url)} ${tag}`))) ||
      (isAddress && [url, url.replace(/\?.*/, '')].some(isAddress)) ||
      keyBegins(key) ||
      urlBegins(url) ||
      (!method &&
        (isUrl?.(url) || isPath?.(pathOf(url)) || (finalPath && isFinalPath?.(finalPath))))
    );
}

/** A request, described as the entry that it would become. */
export type PendingEntry = FilterTarget & Parameters<typeof infoOf>[0] & { scope: string };
