import type { RawOptions } from '../../core/options/policy';
import type { Call } from '../../core/queue/call';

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
  /** Set for a dry run, which passes its call to this function. */
  cacheDryRun?: (call: Call<unknown>) => void;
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

export function hasAjax(jQuery: unknown): boolean {
  return typeof jQuery === 'function' && 'ajaxTransport' in jQuery;
}

/** Returns `jQuery`, or throws an error that says that the function `member` needs it. */
export function needJquery<Copy>(member: string, jQuery: Copy | undefined): Copy {
  if (!jQuery) throw new Error(`ajaxCache: ${member} needs jQuery, and none has been loaded`);
  return jQuery;
}

/** Checks that the plugin can be installed on `jQuery`. */
export function toJQueryApi(jQuery: unknown): JQueryApi {
  if (!hasAjax(needJquery('install', jQuery))) {
    throw new Error('ajaxCache: the slim build of jQuery has no ajax; use the full one');
  }
  return jQuery as JQueryApi;
}
