import type { Engine } from '../../../core/engine';
import { runIsolated } from '../../../core/isolate';
import type { KeyedRequest } from '../../../core/keys/key';
import type { Call } from '../../../core/queue/call';
import type { Answer } from '../../../core/strategies/strategy';
import { sizeOf } from '../../../storage/content';
import { convert, formatOf } from '../delivery/conversion';
import { present } from '../delivery/presentation';
import type { Done, JQueryApi, RequestHeaders } from '../jquery-api';
import { reportProgress, type AjaxProgress } from '../network/progress';
import { excludesScript, type Plan } from '../plan';
import { sendPlanned } from './send-planned';

/** Describes a jQuery request to the engine. */
export function toCall(
  jq: JQueryApi,
  engine: Engine,
  plan: Plan,
  request: KeyedRequest,
  headers: RequestHeaders,
  done: Done,
): Call<AjaxProgress> {
  const { policy, settings, jqXHR, type, jsonp } = plan;
  const context = settings.context ?? settings;
  // Copies for a background refresh, by whose time jQuery has changed the dataTypes and the
  // callback name.
  const dataTypes = [...settings.dataTypes];
  const asSent = jsonp ? { ...plan, settings: { ...settings } } : plan;
  const onNotice = (progress: AjaxProgress): void =>
    runIsolated(() => reportProgress(jqXHR, context, progress));

  const call: Call<AjaxProgress> = {
    ...request,
    context,
    settings,
    handle: jqXHR,
    lookup: plan.lookup,
    kind: type ?? 'text',
    sentAs: jsonp ? `jsonp ${plan.byScriptTag}` : (type ?? 'text'),
    sync: !settings.async,
    revalidates: request.revalidates && !jsonp && !settings.crossDomain,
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
      // The result of `thenResponse` is what gets delivered, so it has to run before the real
      // conversion.
      const convertedAhead = accept && policy.thenResponse && call.convert?.(reply);
      if (convertedAhead) return present(jq, engine, plan, done, accept(...convertedAhead).reply);
      present(jq, engine, plan, done, reply, (converted) => {
        if (converted && !excludesScript(plan, settings)) {
          accept?.(converted, formatOf(settings, reply));
        }
      });
    },
  };
  return call;
}
