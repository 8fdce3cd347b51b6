/** What `jqXHR.progress()` reports. */
export interface AjaxProgress {
  direction: 'upload' | 'download';
  loaded: number;
  /** 0 if the size is unknown. */
  total: number;
}

type Listener = (progress: AjaxProgress) => void;

/** A shared symbol, because the main script and the binary script can both be on a page. */
const LISTENERS: unique symbol = Symbol.for('ajaxCache.progress');

type Reporting = JQuery.jqXHR & { [LISTENERS]?: Listener[] };

/**
 * Replaces `jqXHR.progress`. jQuery's own is never called, and its deferred is out of a plugin's
 * reach.
 */
export function enableProgress(jqXHR: Reporting): void {
  const listeners = (jqXHR[LISTENERS] ??= []);
  jqXHR.progress = (...callbacks: unknown[]) => {
    listeners.push(
      ...callbacks
        .flat()
        .filter((callback): callback is Listener => typeof callback === 'function'),
    );
    return jqXHR;
  };
}

export function reportProgress(jqXHR: Reporting, context: unknown, progress: AjaxProgress): void {
  for (const listener of jqXHR[LISTENERS] ?? []) listener.call(context, { ...progress });
}
