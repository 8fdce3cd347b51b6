import type { Engine } from '../../../core/engine';
import type { Call } from '../../../core/queue/call';
import { isolate } from '../../../core/isolate';
import type { KeyedRequest } from '../../../core/keys/key';
import type { Answer } from '../../../core/strategies/strategy';
import { sizeOf } from '../../../storage/content';
import { convert, formatOf } from '../delivery/conversion';
import { present } from '../delivery/presentation';
import type { Done, Host, RequestHeaders } from '../host';
import { reportProgress, type AjaxProgress } from '../network/progress';
import { excludesScript, type Plan } from '../plan';
import { sendPlanned } from './send-planned';

/** Describes a jQuery request to the engine. */
export function toCall(
  jq: Host,
  engine: Engine,
  plan: Plan,
  { key, url, method, headers: sent, echo, conditional, revalidates }: KeyedRequest,
  headers: RequestHeaders,
  done: Done,
): Call<AjaxProgress> {
  const { policy, settings, jqXHR, type, jsonp } = plan;
  const context = settings.context ?? settings;
  // A background refresh comes later, when jQuery has changed the types and the callback name.
  const dataTypes = [...settings.dataTypes];
  const asSent = jsonp ? { ...plan, settings: { ...settings } } : plan;
  const onNotice = (progress: AjaxProgress): void =>
    isolate(() => reportProgress(jqXHR, context, progress));

  const call: Call<AjaxProgress> = {
    policy,
    key,
    url,
    method,
    headers: sent,
    echo,
    context,
    settings,
    handle: jqXHR,
    lookup: plan.lookup,
    kind: type ?? 'text',
    conditional,
    sentAs: jsonp ? `jsonp ${plan.byScriptTag}` : (type ?? 'text'),
    sync: !settings.async,
    revalidates: revalidates && !jsonp && !settings.crossDomain,
    timeout: settings.timeout,
    onNotice,
    convert: (reply) => convert(jq, engine, plan, dataTypes, reply),
    send: (sending) => sendPlanned(jq, engine, asSent, headers, sending),
    deliver({ status, reply, accept }: Answer) {
      jqXHR.cacheStatus = status;
      if (type && status !== 'miss' && status !== 'shared') {
        const total = sizeOf(reply.body);
        onNotice({ direction: 'download', loaded: total, total });
      }
      // What thenResponse returns is delivered, so it has to run before the real conversion.
      const early = accept && policy.thenResponse && call.convert?.(reply);
      if (early) return present(jq, engine, plan, done, accept(...early).reply);
      present(jq, engine, plan, done, reply, (converted) => {
        if (converted && !excludesScript(plan, settings)) {
          accept?.(converted, formatOf(settings, reply));
        }
      });
    },
  };
  return call;
}
