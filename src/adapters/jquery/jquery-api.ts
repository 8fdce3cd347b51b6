// jQuery and the settings of its requests, typed as they behave, and what can be read from them.
import { throwInvalid } from '../../core/checks';
import type { PageRequest } from '../../core/http/message';
import type { RawOptions } from '../../core/options/policy';
import type { KeyedRequest } from '../../core/request-interfaces';
import { createError, Object, String } from '../../platform';
import { kindOf } from '../../storage/content';

type Converter = (value: never) => unknown;

/** The settings of a request as prefilters and transports really get them. */
export interface RequestSettings extends RawOptions {
  url: string;
  type: string;
  async: boolean;
  crossDomain: boolean;
  hasContent?: boolean;
  cache?: boolean;
  ifModified?: boolean;
  headers?: Record<string, unknown>;
  data?: unknown;
  processData?: boolean;
  traditional?: boolean;
  contentType?: string | false;
  dataType?: string;
  dataTypes: string[];
  responseType?: unknown;
  contents: Record<string, unknown>;
  converters: Record<string, Converter | true | undefined>;
  dataFilter?: unknown;
  context?: unknown;
  timeout?: number;
  mimeType?: string;
  username?: string;
  password?: string;
  xhr: () => XMLHttpRequest;
  xhrFields?: Partial<XMLHttpRequest>;
  jsonp?: string | false;
  jsonpCallback?: unknown;
  scriptAttrs?: Record<string, string>;
  scriptCharset?: string;
  /** Set for a dry run, which passes its request to this function. */
  cacheDryRun?: (request: KeyedRequest) => void;
}

export type RequestHeaders = Record<string, unknown>;

/** The function that a transport completes a request with. */
export type Done = (
  status: number,
  statusText?: unknown,
  responses?: Record<string, unknown>,
  headers?: string,
) => void;

export interface Transport {
  send(headers: RequestHeaders, done: Done): void;
  abort(): void;
}

type AjaxExtension<Result> = (
  settings: RequestSettings,
  original: Partial<RequestSettings>,
  jqXHR: JQuery.jqXHR,
) => Result;

/** The parts of jQuery that the plugin uses, typed as they behave. */
export interface JQueryApi {
  support: object;
  ajax(settings: object): JQuery.jqXHR;
  ajaxSettings: Partial<RequestSettings> & { flatOptions: object };
  ajaxPrefilter(dataTypes: string, prefilter: AjaxExtension<unknown>): void;
  ajaxTransport(dataTypes: string, factory: AjaxExtension<Transport | undefined>): void;
  param(data: object, traditional?: boolean): string;
  Deferred<T>(): JQuery.Deferred<T>;
  /** Support: jQuery 1 and 2, where this is the JSON converter. */
  parseJSON?: Converter;
  ajaxCache?: unknown;
}

export const TOO_OLD = 'ajaxCache: this jQuery is too old; use 1.12 or later';

/** Support: jQuery before 1.7, whose requests the plugin would break. `$.Callbacks` came with 1.7. */
export function isTooOld(jQuery: unknown): boolean {
  return typeof jQuery === 'function' && 'ajax' in jQuery && !('Callbacks' in jQuery);
}

/** Whether the plugin can be installed on `jQuery`. */
export function isUsable(jQuery: unknown): boolean {
  return typeof jQuery === 'function' && 'ajaxTransport' in jQuery && !isTooOld(jQuery);
}

/** Returns `jQuery`, or throws an error that says that the function `member` needs it. */
export function needJquery<Copy>(member: string, jQuery: Copy | undefined): Copy {
  if (!jQuery) throw createError(`ajaxCache: ${member} needs jQuery, and none has been loaded`);
  return jQuery;
}

/** Checks that the plugin can be installed on `jQuery`. */
export function toJQueryApi(jQuery: unknown): JQueryApi {
  if (isTooOld(jQuery)) throw createError(TOO_OLD);
  if (!isUsable(needJquery('install', jQuery))) {
    throw createError('ajaxCache: the slim build of jQuery has no ajax; use the full one');
  }
  return jQuery as JQueryApi;
}

export type BinaryType = 'blob' | 'arraybuffer';

export function isBinaryType(type: unknown): type is BinaryType {
  return type === 'blob' || type === 'arraybuffer';
}

export function isBinaryData(data: unknown): boolean {
  if (!data || typeof data !== 'object') return false;
  // A typed array or a DataView has its bytes in `buffer`.
  return !!kindOf(('byteOffset' in data && (data as DataView).buffer) || data);
}

/** Returns the binary type that a request's `dataType` asks for, if any. */
export function askedType({
  dataTypes: [dataType],
  responseType,
  xhrFields,
}: RequestSettings): BinaryType | undefined {
  if (dataType === 'file') return 'blob';
  if (dataType !== 'binary') return isBinaryType(dataType) ? dataType : undefined;
  const type = responseType ?? xhrFields?.responseType ?? 'blob';
  if (isBinaryType(type)) return type;
  // Any other `xhrFields.responseType` is left to jQuery.
  if (responseType == null) return undefined;
  return throwInvalid('responseType', type, `'blob' or 'arraybuffer'`);
}

// Versions of jQuery are detected by feature, since pages blank `$.fn.jquery`.

export function isJquery1({ support }: JQueryApi): boolean {
  return 'ownFirst' in support;
}

export function isBeforeJquery3(jq: JQueryApi): boolean {
  return !('escapeSelector' in jq);
}

function isJquery4({ ajaxSettings }: JQueryApi): boolean {
  return !('script' in (ajaxSettings.contents ?? {}));
}

/** Whether jQuery alone would load a script or JSONP request by a script tag. */
export function usesScriptTag(jq: JQueryApi, settings: RequestSettings): boolean {
  const { scriptAttrs, crossDomain, headers, dataTypes } = settings;
  if (!isJquery4(jq)) return crossDomain || (!!scriptAttrs && !isBeforeJquery3(jq));
  return (
    !!scriptAttrs || (!headers && (crossDomain || (settings.async && !dataTypes.includes('json'))))
  );
}

/** Matches the source of jQuery's own `xhr` function. A page may set another before this plugin loads. */
const JQUERY_XHR_SOURCE = /^[^=]*return new \S+XMLHttpRequest[^=]*$|this\.isLocal/;

export function hasOwnXhr({ xhr }: RequestSettings): boolean {
  return !JQUERY_XHR_SOURCE.test(String(xhr));
}

/** Whether `copy` is `value`, or a deep copy of it by `$.extend(true, ...)`. */
function isCopyOf(value: unknown, copy: unknown): boolean {
  if (!value || !copy || typeof value !== 'object' || value === copy) return value === copy;
  const fields = Object.entries(value);
  return (
    fields.length === Object.keys(copy).length &&
    fields.every(([name, field]) => isCopyOf(field, (copy as Record<string, unknown>)[name]))
  );
}

/**
 * Whether an option has its value from `$.ajaxSetup` and not from the call. Some libraries, such
 * as pjax, copy all of `$.ajaxSettings` into their call, and so does a retry with `$.ajax(this)`.
 */
export function isInherited(
  { ajaxSettings }: JQueryApi,
  settings: RequestSettings,
  original: Partial<RequestSettings>,
  name: keyof RequestSettings,
): boolean {
  return original[name] === undefined
    ? settings[name] === ajaxSettings[name]
    : 'flatOptions' in original && isCopyOf(ajaxSettings[name], settings[name]);
}

/** Describes a jQuery request for routes and the guard. */
export function pageRequestOf(
  { url, type, hasContent, data }: RequestSettings,
  headers?: RequestHeaders,
): PageRequest {
  return { url, method: type, data: hasContent ? data : undefined, headers };
}

export function isScript({ dataTypes }: RequestSettings): boolean {
  return dataTypes.includes('script') && !dataTypes.includes('json');
}
