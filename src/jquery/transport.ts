import type { Handle } from '../core/call';
import type { Engine } from '../core/engine';
import { identify } from '../core/key';
import { NOT_CACHED } from '../core/reply';
import { askedType, isBinaryType } from './binary-types';
import { toCall } from './call';
import { factsOf } from './facts';
import { excludesScript, isScript, PLAN, type Plan, type Planned } from './plan';
import { present } from './presentation';
import { reportProgress } from './progress';
import { send } from './send';
import type { Done, Host, RequestHeaders, Transport } from './settings';

/** Why the plugin cannot see this request's response as text or binary data, if it cannot. */
function obstacleOf({ settings, jsonp, type }: Plan): string | undefined {
  if (isScript(settings) && (settings.crossDomain || settings.scriptAttrs)) {
    return 'a script tag cannot be read';
  }
  if (jsonp && settings.dataFilter && !settings.crossDomain) return 'JSONP with a dataFilter';
  const responseType = settings.xhrFields?.responseType;
  return !type && responseType && responseType !== 'text'
    ? `responseType ${responseType}`
    : undefined;
}

/** Whether a request that cannot be cached has no business on the network. */
function staysOffline({ errand, policy }: Plan): boolean {
  return !!errand || policy.strategy === 'cache-only';
}

const OFFLINE: Transport = {
  send: (_, done) => done(NOT_CACHED.status, NOT_CACHED.statusText),
  abort: () => undefined,
};

function createTransport(jq: Host, engine: Engine, plan: Plan): Transport {
  const { settings, jqXHR, policy, errand } = plan;
  let handle: Handle | undefined;

  function bypass(headers: RequestHeaders, done: Done): void {
    jqXHR.cacheStatus = 'bypass';
    engine.events.log(settings.url, 'bypass: no key; a FormData or binary body needs a cacheKey');
    if (staysOffline(plan)) return OFFLINE.send(headers, done);
    const abort = send(jq, plan, headers, {
      sync: !settings.async,
      notify: (progress) => reportProgress(jqXHR, settings.context ?? settings, progress),
      finish: (reply) => present(jq, engine, plan, done, reply),
    });
    handle = { abort, timeOut: () => false };
  }

  // jQuery's timer aborts the request, but an entry may yet stand in for the response.
  if (settings.timeout) {
    const abort = jqXHR.abort.bind(jqXHR);
    Object.assign(jqXHR, {
      abort: (reason?: string) =>
        reason === 'timeout' && handle?.timeOut() ? jqXHR : abort(reason),
    });
  }

  return {
    send(headers, done) {
      const identity = identify(policy, factsOf(plan, headers), settings, engine.events.report);
      if (!identity) return bypass(headers, done);
      const call = toCall(jq, engine, plan, identity, headers, done);
      jqXHR.cacheKey = call.key;
      jqXHR.cacheStatus = 'miss';
      if (errand?.seed) {
        void engine.seed(call, errand.seed);
        call.deliver({ status: 'hit', reply: errand.seed });
      } else {
        handle = engine.request(call);
      }
      // A hook can abort the request before there is a handle.
      if (jqXHR.state() !== 'pending') handle?.abort();
    },
    abort: () => handle?.abort(),
  };
}

/** Serves hits and carries misses. jQuery asks the script transports first, so it is one of them too. */
export function installTransport(jq: Host, engine: Engine): void {
  jq.ajaxTransport('+* +script', (settings, _, jqXHR: Planned) => {
    const plan = settings.localCache ? jqXHR[PLAN] : undefined;
    if (!plan) return undefined;
    if (excludesScript(plan, settings) || (plan.inherited && settings.hasContent)) {
      // Or a retry with these settings would look like a call that asks for the cache.
      settings.localCache = false;
      return undefined;
    }
    const responseType = settings.xhrFields?.responseType;
    plan.type = askedType(settings) ?? (isBinaryType(responseType) ? responseType : undefined);
    const obstacle = obstacleOf(plan);
    if (!obstacle) return createTransport(jq, engine, plan);
    jqXHR.cacheStatus = 'bypass';
    engine.events.log(settings.url, `bypass: ${obstacle}`);
    return staysOffline(plan) ? OFFLINE : undefined;
  });
}
