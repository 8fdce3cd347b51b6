import { refuse } from './errors';
import type { EntryInfo } from './freshness';
import { resolveUrl } from './url';

/** A key, the start of a key or URL, a tag, a test of each entry, or any of several. */
export type Selector =
  | string
  | { prefix: string }
  | { tag: string }
  | ((info: EntryInfo) => unknown)
  | readonly Selector[];

/** One condition of a selector. All but a test can be sent to another tab. */
export type Criterion =
  string | { prefix: string; urlPrefix: string } | { tag: string } | ((info: EntryInfo) => unknown);

export function parseSelector(name: string, selector: unknown): Criterion[] {
  if (Array.isArray(selector)) return selector.flatMap((part) => parseSelector(name, part));
  if (typeof selector === 'string' || Number.isFinite(selector)) return [String(selector)];
  if (typeof selector === 'function') return [selector as Criterion];
  const { prefix, tag } = Object(selector) as { prefix?: unknown; tag?: unknown };
  if (typeof prefix === 'string' && tag === undefined) {
    return [{ prefix, urlPrefix: resolveUrl(prefix)?.href ?? prefix }];
  }
  return typeof tag === 'string' && prefix === undefined
    ? [{ tag }]
    : refuse(name, selector, 'a key, { prefix }, { tag }, a function or an array of these');
}

export function matches(criteria: Criterion[], info: EntryInfo): boolean {
  return criteria.some((criterion) => {
    if (typeof criterion === 'string') return info.key === criterion;
    if (typeof criterion === 'function') return criterion(info);
    if ('tag' in criterion) return info.tags.includes(criterion.tag);
    return info.key.startsWith(criterion.prefix) || info.url.startsWith(criterion.urlPrefix);
  });
}
