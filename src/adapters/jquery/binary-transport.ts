import type { Reply } from '../../core/http/message';
import { createSymbol } from '../../platform';
import { isBlob } from '../../storage/content';
import { askedType, isBinaryData, type JQueryApi, type RequestHeaders } from './jquery-api';
import { interceptXhr, recordHeaders } from './network/intercept';
import {
  enableProgress,
  reportProgress,
  watchProgress,
  type AjaxProgress,
} from './network/progress';
import { complete, responsesOf, sendXhr, setResponseUrl } from './network/xhr';

const INSTALLED: unique symbol = createSymbol('ajaxCache.binary');
const REPLY: unique symbol = createSymbol();
const HEADERS: unique symbol = createSymbol();

/** `HEADERS` is set for the upload of a FormData. */
type BinaryXhr = JQuery.jqXHR & { [REPLY]?: Reply; [HEADERS]?: RequestHeaders };

/** Lets `$.ajax` send and receive binary data. Does nothing if this copy of jQuery can already. */
export function installBinary(jq: JQueryApi & { [INSTALLED]?: true }): void {
  if (jq[INSTALLED]) return;
  jq[INSTALLED] = true;

  jq.ajaxPrefilter('*', (settings, original, jqXHR: BinaryXhr) => {
    // Support: jQuery 1 to 3, which have already turned a buffer into form fields, or into an empty
    // string.
    if (settings.processData && isBinaryData(original.data) && typeof settings.data === 'string') {
      settings.data = original.data;
    }
    const { data } = settings;
    const sendsBinary = isBinaryData(data);
    if (sendsBinary) {
      settings.processData = false;
      if (original.contentType === undefined) {
        settings.contentType = (isBlob(data) && data.type) || 'application/octet-stream';
      }
    }
    const sendsFormData = typeof (data as Partial<FormData> | undefined)?.getAll === 'function';
    if (sendsFormData) jqXHR[HEADERS] = recordHeaders(jqXHR);
    else if (!askedType(settings) && !sendsBinary) return;
    enableProgress(jqXHR);
    void jqXHR.always(() => jqXHR[REPLY] && setResponseUrl(jqXHR, jqXHR[REPLY]));
  });

  jq.ajaxTransport('+*', (settings, _, jqXHR: BinaryXhr) => {
    const type = askedType(settings);
    const notify = (progress: AjaxProgress): void =>
      reportProgress(jqXHR, settings.context ?? settings, progress);
    if (!type && !isBinaryData(settings.data)) {
      // A FormData stays with the transport that would send it anyway.
      const headers = jqXHR[HEADERS];
      if (headers) {
        interceptXhr(settings, () => {
          const xhr = settings.xhr();
          watchProgress(xhr, settings, headers, notify);
          return xhr;
        });
      }
      return undefined;
    }
    let abort: (() => void) | undefined;
    return {
      send(headers, done) {
        abort = sendXhr(jq, settings, headers, type, {
          sync: !settings.async,
          notify,
          finish(reply) {
            jqXHR[REPLY] = reply;
            complete(done, reply, responsesOf(settings, reply, reply.body, !!type));
          },
        });
      },
      abort: () => abort?.(),
    };
  });
}
