// The transport gets a call's final settings and headers. It makes the call's request from those, sends
// what the request asks it to, and delivers the answer.
import { isBadOption } from '../../core/checks';
import { runIsolated } from '../../core/faults';
import type { Refusal } from '../../core/request/admission';
import type { CacheRequest } from '../../core/request/request';
import type { Client, KeyedRequest } from '../../core/request-interfaces';
import { bypass, failWith, refuse } from './bypass';
import { CALL, type AjaxCall, type CachedCall, type XhrWithCall } from './call';
import { convert } from './delivery/conversion';
import { deliver, notifyPage } from './delivery/deliver';
import { admitCall, readFinalSettings, reasonToBypass, salvageOptions } from './final-settings';
import {
  pageRequestOf,
  type Done,
  type JQueryApi,
  type RequestHeaders,
  type RequestSettings,
  type Transport,
} from './jquery-api';
import { captureXhr } from './network/follow-write';
import type { AjaxProgress } from './network/progress';
import { sendCall } from './send-call';

/** Returns the call's request, with a client that sends and delivers for it, or else the refusal. */
function createRequest(call: CachedCall, finish: Done): CacheRequest | Refusal {
  const { settings, jqXHR, type = 'text', jsonp } = call;
  // Copies for a background refresh, by whose time jQuery has changed the dataTypes and the
  // callback name.
  const dataTypes = [...settings.dataTypes];
  const asSent = jsonp ? { ...call, settings: { ...settings } } : call;
  // An error in one caller's callbacks must not stop those of the others.
  const done: Done = (...parameters) => runIsolated(() => finish(...parameters));
  const client: Client<AjaxProgress> = {
    settings,
    context: settings.context ?? settings,
    handle: jqXHR,
    kind: type,
    sentAs: jsonp ? `jsonp ${call.byScriptTag}` : type,
    sync: !settings.async,
    revalidates: settings.type === 'GET' && !jsonp && !settings.crossDomain,
    timeout: settings.timeout,
    send: (sending) => sendCall(asSent, sending),
    onProgress: (progress) => notifyPage(call, progress),
    convert: (reply) => convert(call, dataTypes, reply),
    deliver: (answer, request) => deliver(call, request, done, answer),
    bypass: (received) => bypass(call, done, undefined, received),
    ...call.internal,
  };
  return admitCall(call, client);
}

function createTransport(call: CachedCall): Transport {
  const { engine, settings, jqXHR } = call;
  let request: CacheRequest | undefined;
  let abortBypass: ReturnType<typeof bypass>;

  function start(done: Done): CacheRequest | Refusal {
    const admitted = createRequest(call, done);
    if (typeof admitted !== 'object') return admitted;
    request = admitted;
    jqXHR.cacheKey = admitted.key;
    jqXHR.cacheStatus = 'miss';
    const seed = call.internal?.seed;
    if (seed) {
      request.overwrite(seed).catch(engine.faults.report);
      request.client.deliver({ status: 'hit', reply: seed }, request);
    } else {
      request.start();
    }
    return request;
  }

  function abort(): void {
    abortBypass?.();
    request?.abort();
  }

  // On a timeout jQuery aborts the call. A stale entry may be used instead, so the request is asked
  // first.
  if (settings.timeout) {
    const { abort: abortCall } = jqXHR;
    (jqXHR as { abort: unknown }).abort = (reason?: string) =>
      reason === 'timeout' && request?.timeOut() ? jqXHR : abortCall.call(jqXHR, reason);
  }

  return {
    send(headers, done) {
      call.headers = headers;
      const result = engine.faults.attempt(() => start(done));
      if (typeof result !== 'object') abortBypass = bypass(call, done, result);
      // A callback such as `isCacheValid` can abort the call before the request has returned.
      if (jqXHR.state() !== 'pending') abort();
    },
    abort,
  };
}

/**
 * Returns a call's request, for a dry run that then aborts the call. Returns undefined unless a
 * route or the call's own `localCache` would cache it.
 */
export function identifyOnly(
  jqXHR: XhrWithCall,
  headers: RequestHeaders,
  done: Done,
): KeyedRequest | undefined {
  const call = jqXHR[CALL] as AjaxCall;
  call.refusal = 'keep offline';
  call.headers = headers;
  const cached = readFinalSettings(call);
  if (!cached || cached.inherited || reasonToBypass(cached)) return undefined;
  const admitted = createRequest(cached, done);
  return typeof admitted === 'string' ? undefined : admitted;
}

/** Returns undefined for a call that is left to another transport. */
function transportFor(call: AjaxCall): Transport | undefined {
  const { engine, settings, headers } = call;
  try {
    const cached = readFinalSettings(call);
    const reason = cached && reasonToBypass(cached);
    if (cached && !reason) return createTransport(cached);
    if (call.write ?? cached) captureXhr(call);
    if (cached) {
      engine.events.log(settings.url, `bypass: ${reason}`);
      const isWrite = engine.routes.isWrite({
        ...pageRequestOf(settings, headers),
        asksForCache: cached.asksForCache,
      });
      return refuse(call, isWrite ? 'bypass' : undefined);
    }
  } catch (error) {
    if (isBadOption(error)) {
      // jQuery already counts the request as active, so the error has to end it as a failure.
      call.refusal = 'keep offline';
      return failWith(-1, error);
    }
    engine.faults.report(error);
    call.hasFailed = true;
  }
  return call.hasFailed && salvageOptions(call) ? refuse(call) : undefined;
}

/** jQuery asks the script transports first, so this one is registered for scripts too. */
export function installTransport(jq: JQueryApi): void {
  /** Whether this transport was asked first for the last request with `dataType: 'binary'`. */
  let isFirstForBinary = false;

  function chooseTransport(
    settings: RequestSettings,
    _: unknown,
    jqXHR: XhrWithCall,
  ): Transport | undefined {
    const call = jqXHR[CALL];
    // jQuery asks again for each dataType.
    if (!call || call.isOffered) return undefined;
    call.isOffered = true;
    call.engine.ownRequests.openCalls++;
    isFirstForBinary ||= settings.dataTypes[0] === 'binary';
    return transportFor(call);
  }

  jq.ajaxTransport('+* +script', chooseTransport);

  // Support: jquery-binarytransport, which puts itself first for this dataType whenever it is
  // loaded.
  jq.ajaxPrefilter('binary', () => {
    if (!isFirstForBinary) jq.ajaxTransport('+binary', chooseTransport);
    isFirstForBinary = false;
  });
}
