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
const LISTENERS: unique symbol = Symbol.for('ajaxCache.progress');

type XhrWithListeners = JQuery.jqXHR & { [LISTENERS]?: Listener[] };

/**
 * Replaces `jqXHR.progress`. jQuery's own is never called, and its deferred is out of a plugin's
 * reach.
 */
export function enableProgress(jqXHR: XhrWithListeners): void {
  const listeners = (jqXHR[LISTENERS] ??= []);
  const progress = (...callbacks: unknown[]): XhrWithListeners => {
    listeners.push(
      ...callbacks
        .flat()
        .filter((callback): callback is Listener => typeof callback === 'function'),
    );
    return jqXHR;
  };
  // Not assigned directly, for the reason at the top of presentation.ts.
  Object.assign(jqXHR, { progress });
}

/** Calls the listeners of `jqXHR.progress()`. */
export function reportProgress(
  jqXHR: XhrWithListeners,
  context: unknown,
  progress: AjaxProgress,
): void {
  for (const listener of jqXHR[LISTENERS] ?? []) listener.call(context, { ...progress });
}

/** Matches every header that CORS allows without a preflight, or that only some browsers send. */
const SAFE_HEADER =
  /^(accept|content-language|range|user-agent|content-type,(text\/plain|multipart|application\/x-www))/i;

/**
 * Whether the request needs a CORS preflight in any case. A listener for upload progress would
 * force one.
 */
function hasPreflightAnyway({ type }: RequestSettings, given: RequestHeaders): boolean {
  const headers = Object.entries(given).filter(([, value]) => value !== undefined) as [
    string,
    string,
  ][];
  // A Request drops the headers that the browser will not send. Support: MooTools, which replaces
  // `Request`.
  const sent =
    'arrayBuffer' in Request.prototype ? [...new Request('data:,', { headers }).headers] : [];
  return (
    !/^(POST|GET|HEAD)$/i.test(type) || !sent.every((header) => SAFE_HEADER.test(header.join()))
  );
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
