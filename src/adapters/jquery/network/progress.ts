/** What `jqXHR.progress()` reports. */
export interface AjaxProgress {
  direction: 'upload' | 'download';
  loaded: number;
  /** 0 when the server has not said. */
  total: number;
}

type Listener = (progress: AjaxProgress) => void;

/** A symbol, because the main script and the binary script can both be on a page. */
const LISTENERS: unique symbol = Symbol.for('ajaxCache.progress');

type Reporting = JQuery.jqXHR & { [LISTENERS]?: Listener[] };

/** jQuery keeps a request's deferred to itself, so `progress` has to be replaced to ever be called. */
export function enableProgress(jqXHR: Reporting): void {
  const listeners = (jqXHR[LISTENERS] ??= []);
  // Not assigned directly, for the reason given in presentation.ts.
  Object.assign(jqXHR, {
    progress(...callbacks: unknown[]) {
      listeners.push(
        ...callbacks
          .flat()
          .filter((callback): callback is Listener => typeof callback === 'function'),
      );
      return jqXHR;
    },
  });
}

export function reportProgress(jqXHR: Reporting, context: unknown, progress: AjaxProgress): void {
  for (const listener of jqXHR[LISTENERS] ?? []) listener.call(context, { ...progress });
}
