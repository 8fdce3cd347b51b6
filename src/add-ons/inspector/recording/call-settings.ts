// Follows a click's call from before the prefilters until it is sent, to learn what `prefetchOn` would
// have to pass. Prefilters run for an early request too. `beforeSend` and `ajaxSend` do not.
import type { JQueryApi, RequestSettings } from '../../../adapters/jquery/plugin';
import { absoluteUrl, baseUrl, parseQuery } from '../../../core/keys/url';
import type { Parameter } from '../../../core/routes/parameters';
import { findIn, Map, Object, startsWith, String } from '../../../platform';
import { longChecksum } from '../../../storage/checksum';
import { looksPrivate, namesAction } from '../../observers/request-names';
import type { AddedValue, CallSettings, Click } from '../log/click';
import { isPlainName } from '../log/describe';
import {
  CACHE_BUSTER_NAME,
  FLAG_VALUE,
  FREE_TEXT_NAME,
  holdsSecret,
  looksVolatile,
  TOKEN_NAME,
} from '../log/vocabulary';

/** The arguments of a prefilter, and the copy of jQuery that runs it. */
export interface StartedCall {
  jq: JQueryApi;
  settings: RequestSettings;
  original: Partial<RequestSettings>;
  jqXHR: JQuery.jqXHR;
}

/** Settings that an early request cannot have, or that the advice does not write. */
const UNREPEATABLE = [
  'async',
  'ifModified',
  'localCache',
  'cacheKey',
  'cacheStrategy',
  'cacheInvalidates',
  'mimeType',
  'username',
  'password',
  'xhr',
] as const;

/** Whether a value is the id of one of the page's elements, as the container of jquery-pjax is. */
function namesElement(value: string): boolean {
  return /^#[a-z_-]{1,40}$/i.test(value) && !!document.getElementById(value.slice(1));
}

function isBuster([name, value]: Parameter): boolean {
  return CACHE_BUSTER_NAME.test(name) && looksVolatile(value);
}

/** `pair` is decoded, and `sent` is as the page has passed it. `remember` gets a value that is not kept. */
function describeValue(
  pair: Parameter,
  sent: Parameter,
  remember: (digest: string, text: string) => void,
): AddedValue {
  const [name, value] = pair;
  if (!isPlainName(name)) return { name: '...', digest: '', isPrivate: true };
  if (isBuster(pair)) return { name: sent[0], digest: '', isBuster: true };
  if (holdsSecret(pair)) return { name, digest: '', isPrivate: true };
  const described = { name: sent[0], digest: longChecksum(sent[1]) };
  if (TOKEN_NAME.test(name) || looksPrivate(value)) return { ...described, isPrivate: true };
  if (FLAG_VALUE.test(value) || namesAction(pair) || namesElement(value)) {
    return { ...described, text: sent[1] };
  }
  if (!FREE_TEXT_NAME.test(name) && value.length < 100) remember(described.digest, sent[1]);
  return described;
}

/** Returns what follows `start` in the query of `url`, or undefined if `url` is another address. */
export function queryAfter(start: string, url: string): string | undefined {
  const separator = start.includes('?') ? '&' : '?';
  if (url === start) return '';
  return startsWith(url, start + separator) ? url.slice(start.length + 1) : undefined;
}

/** Returns the call's `data` as a query. One from `$.ajaxSetup` alone applies to an early request too. */
function dataOf({ jq, settings: { data, traditional }, original }: StartedCall): string {
  if (!original.data || !data) return '';
  return typeof data === 'string' ? data : jq.param(data, traditional);
}

function plainSettingsOf({ settings, original }: StartedCall): CallSettings['plain'] {
  const { dataType, contentType, cache, xhrFields } = original;
  return {
    ...(dataType && { dataType }),
    // jQuery sends this header even with a GET, if the call names it.
    ...(contentType && settings.contentType && { contentType: settings.contentType }),
    ...(cache === false && { cache }),
    ...(xhrFields?.withCredentials && { xhrFields: { withCredentials: true } }),
  };
}

function unrepeatableIn({ jq, settings, original }: StartedCall): string | undefined {
  const { dataType = '', xhrFields = {} } = settings;
  if (/script|jsonp/i.test(dataType)) return 'dataType';
  if (Object.keys(xhrFields).some((name) => name !== 'withCredentials')) return 'xhrFields';
  // A library may pass a copy of all the defaults.
  const defaults = jq.ajaxSettings as Partial<RequestSettings>;
  return findIn(
    UNREPEATABLE,
    (name) => original[name] != null && original[name] !== defaults[name],
  );
}

/**
 * Begins to follow a call whose URL is, or begins with, `linkUrl`. Returns the function that describes
 * the call once it has been sent.
 */
export function followSettings(
  call: StartedCall,
  linkUrl: string,
  remember: (digest: string, text: string) => void,
): () => Pick<Click, 'settings' | 'obstacle'> {
  const { jq, settings, jqXHR } = call;
  const base = baseUrl();
  const plain = plainSettingsOf(call);
  const name = unrepeatableIn(call);
  const parts = [queryAfter(linkUrl, absoluteUrl(settings.url)), dataOf(call)].join('&').split('&');
  const data = parts.flatMap((part) =>
    parseQuery(part).map((pair) => {
      const [, sentName = '', sentValue = ''] = /^([^=]*)=?(.*)/s.exec(part) ?? [];
      return describeValue(pair, [sentName, sentValue], remember);
    }),
  );
  const defaults = jq.ajaxSettings.headers ?? {};
  const headers = new Map(
    Object.entries(settings.headers ?? {}).filter(([each, value]) => defaults[each] !== value),
  );

  /** The URL after the prefilters. jQuery sets `Accept` when they have run, and before `beforeSend`. */
  let filteredUrl: string | undefined;
  const { setRequestHeader } = jqXHR;
  jqXHR.setRequestHeader = (header, value) => {
    const isLate = filteredUrl !== undefined && settings.headers?.[header] !== value;
    if (isLate) headers.set(header, value);
    if (header === 'Accept' && 'hasContent' in settings) filteredUrl ??= settings.url;
    return setRequestHeader.call(jqXHR, header, value);
  };

  return () => {
    const query = queryAfter(linkUrl, absoluteUrl(settings.url, base));
    if (name) return { obstacle: { cause: 'setting', name } };
    if (query === undefined || settings.url !== filteredUrl) {
      return { obstacle: { cause: 'new URL' } };
    }
    const added = parseQuery(query);
    const namesOf = (pairs: Parameter[]): string[] =>
      pairs.map(([each]) => (isPlainName(each) ? each : '...'));
    return {
      settings: {
        plain,
        data,
        headers: [...headers].map(([each, value]) => {
          const pair: Parameter = [each, String(value)];
          return describeValue(pair, pair, remember);
        }),
        added: namesOf(added),
        busters: namesOf(added.filter(isBuster)),
      },
    };
  };
}
