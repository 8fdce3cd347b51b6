import { createSymbol, Object } from '../../../platform';
import type { RequestHeaders, RequestSettings } from '../jquery-api';

/** What `jqXHR.progress()` reports. */
export interface AjaxProgress {
  /** Whether the request's body is being sent, or the response received. */
  direction: 'upload' | 'download';
  /** The bytes so far. */
  loaded: number;
  /** The bytes in all, or 0 if that is unknown. */
  total: number;
}

type Listener = (progress: AjaxProgress) => void;

/** A shared symbol, because the main script and the binary script can both be on a page. */
const LISTENERS: unique symbol = createSymbol('ajaxCache.progress');

interface WithListeners {
  [LISTENERS]?: unknown[];
}

/** The methods of a jQuery promise through which progress passes. */
type Progressing = Record<'progress' | 'then' | 'catch' | 'pipe' | 'promise', Method> &
  WithListeners;

const DERIVING = ['then', 'catch', 'pipe'] as const;

type Method = (this: unknown, ...parameters: unknown[]) => unknown;

/** Makes a promise report to `listeners`, and so too each promise that is derived from it. */
function withProgress(target: unknown, listeners: unknown[]): unknown {
  const methods = target as Progressing;
  const { progress, promise, [LISTENERS]: known } = methods;
  if (known) return target;
  methods[LISTENERS] = listeners;
  const derive = (method: Method): Method =>
    function (...parameters) {
      const [, , filter] = parameters;
      const next: unknown[] = [];
      listeners.push(function (this: unknown, value: unknown) {
        callAll(next, this, typeof filter === 'function' ? filter.call(this, value) : value);
      });
      return withProgress(method.apply(this, parameters), next);
    };
  // Support: jQuery 1 and 2, which have no `catch`.
  for (const name of DERIVING) if (name in methods) methods[name] = derive(methods[name]);
  // Not assigned one by one, for the reason at the top of presentation.ts.
  return Object.assign(methods, {
    progress(this: unknown, ...callbacks: unknown[]) {
      listeners.push(...callbacks.flat());
      return progress.apply(this, callbacks);
    },
    promise(object: unknown) {
      withProgress(promise(), listeners);
      return promise(object);
    },
  });
}

function callAll(listeners: unknown[], context: unknown, value: unknown): void {
  for (const listener of listeners) {
    if (typeof listener === 'function') listener.call(context, value);
  }
}

/** jQuery never reports progress, and the deferred behind a jqXHR is out of a plugin's reach. */
export function enableProgress(jqXHR: JQuery.jqXHR): void {
  withProgress(jqXHR, []);
}

/** Calls the listeners of `jqXHR.progress()`. */
export function reportProgress(
  jqXHR: JQuery.jqXHR & WithListeners,
  context: unknown,
  progress: AjaxProgress,
): void {
  for (const listener of jqXHR[LISTENERS] ?? []) callAll([listener], context, { ...progress });
}

/** Matches every header that CORS allows without a preflight, or that browsers do not send. */
const SAFE_HEADER =
  /^(accept|content-language|range|user-agent|content-type,\s*(text\/plain|multipart|application\/x-www)|access-control-|proxy-|sec-|(connection|content-length|cookie2?|date|dnt|expect|host|keep-alive|origin|referer|set-cookie|te|trailer|transfer-encoding|upgrade|via),)/i;

/**
 * Whether the request needs a CORS preflight in any case. A listener for upload progress would
 * force one.
 */
function hasPreflightAnyway({ type }: RequestSettings, headers: RequestHeaders): boolean {
  for (const name in headers) {
    const value = headers[name] as string | undefined;
    if (value !== undefined && !SAFE_HEADER.test(`${name},${value}`)) return true;
  }
  return !/^(POST|GET|HEAD)$/i.test(type);
}

/** Passes a request's progress to `notify`. A mock XMLHttpRequest need not have these events. */
export function watchProgress(
  xhr: Partial<XMLHttpRequest>,
  settings: RequestSettings,
  headers: RequestHeaders,
  notify: Listener,
): void {
  function watch(
    target: Partial<XMLHttpRequestEventTarget> | undefined,
    direction: AjaxProgress['direction'],
  ): void {
    target?.addEventListener?.('progress', ({ loaded, total }) =>
      notify({ direction, loaded, total }),
    );
  }

  watch(xhr, 'download');
  const { hasContent, data, crossDomain } = settings;
  if (hasContent && data && (!crossDomain || hasPreflightAnyway(settings, headers))) {
    watch(xhr.upload, 'upload');
  }
}
