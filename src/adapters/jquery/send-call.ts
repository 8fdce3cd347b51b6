import type { SendOptions } from '../../core/request-interfaces';
import type { CachedCall } from './call';
import type { AjaxProgress } from './network/progress';
import { send } from './network/send';
import { sendJsonp } from './scripts/jsonp';

/** Sends a call's request, as JSONP or as an XMLHttpRequest. Returns the function that aborts it. */
export function sendCall(call: CachedCall, sending: SendOptions<AjaxProgress>): () => void {
  return (call.jsonp ? sendJsonp : send)(call, sending);
}
