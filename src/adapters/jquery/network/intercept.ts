// Ways to look at a request that another transport sends.
import type { RequestHeaders, RequestSettings } from '../jquery-api';

/**
 * Returns the request's headers, and keeps them up to date. jQuery shows them only to the transport
 * that sends it.
 */
export function recordHeaders(jqXHR: JQuery.jqXHR): RequestHeaders {
  const headers: RequestHeaders = {};
  const { setRequestHeader } = jqXHR;
  jqXHR.setRequestHeader = (name, value) => {
    headers[name] = value;
    return setRequestHeader.call(jqXHR, name, value);
  };
  return headers;
}

/**
 * Lets `create` make the request's XMLHttpRequest. By then `settings.xhr` is the page's own again.
 */
export function interceptXhr(settings: RequestSettings, create: () => XMLHttpRequest): void {
  const { xhr } = settings;
  settings.xhr = () => {
    settings.xhr = xhr;
    return create();
  };
}
