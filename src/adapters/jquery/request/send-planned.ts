import type { Engine } from '../../../core/engine';
import { absoluteUrl, baseUrl } from '../../../core/keys/url';
import type { SendOptions } from '../../../core/queue/call';
import type { JQueryApi, RequestHeaders } from '../jquery-api';
import { createXhr } from '../network/own-xhr';
import type { AjaxProgress } from '../network/progress';
import { send } from '../network/send';
import type { Plan } from '../plan';
import { sendJsonp } from '../scripts/jsonp';

/** Sends a request to the network. Returns the function that aborts it. */
export function sendPlanned(
  jq: JQueryApi,
  engine: Engine,
  plan: Plan,
  headers: RequestHeaders,
  sending: SendOptions<AjaxProgress>,
): () => void {
  const { url } = plan.settings;
  const settings = {
    ...plan.settings,
    // The request may leave some time after the call, and the page may have used `pushState` since.
    url: plan.baseUrl === baseUrl() ? url : absoluteUrl(url, plan.baseUrl),
    xhr: () => createXhr(engine, plan.settings, plan),
  };
  return plan.jsonp
    ? sendJsonp(jq, { ...plan, settings }, headers, sending)
    : send(jq, settings, headers, plan.type, sending);
}
