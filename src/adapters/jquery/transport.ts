// The transport gives a call's request its final headers, and delivers its answer: a hit, or the
// reply to what the request has had it send.
import { isBadOption } from '../../core/checks';
import type { Client, KeyedRequest, SendOptions } from '../../core/client';
import { runIsolated } from '../../core/faults';
import { NOT_CACHED, type Reply } from '../../core/http/message';
import type { Policy } from '../../core/options/policy';
import type { Refusal } from '../../core/request/admission';
import type { CacheRequest } from '../../core/request/request';
import { strategyNamed, type StrategyTraits } from '../../core/strategies';
import { CALL, type AjaxCall, type XhrWithCall } from './call';
import { convert } from './delivery/conversion';
import { deliver, notifyPage } from './delivery/deliver';
import { present } from './delivery/presentation';
import { shapeBypass } from './delivery/shaping';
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
import { send } from './network/send';
import { complete, responsesOf, sendXhr } from './network/xhr';
import { admitCall, readFinalOptions, reasonToBypass, salvageOptions } from './prefilter';
import { sendJsonp } from './scripts/jsonp';

function failWith(status: number, statusText: unknown): Transport {
  return { send: (_, done) => done(status, statusText), abort: () => undefined };
}

function sendCall(call: AjaxCall, sending: SendOptions<AjaxProgress>): () => void {
  return (call.jsonp ? sendJsonp : send)(call, sending);
}

/** Marks a call as not cached. Returns true if it must also not be sent. */
function markBypass(call: AjaxCall, thenResponse: unknown, refusal: Refusal): boolean {
  call.jqXHR.cacheStatus = 'bypass';
  if (thenResponse) call.engine.faults.attempt(() => shapeBypass(call, () => thenResponse));
  call.refusal = call.internal?.onlyFills ? 'keep offline' : refusal;
  return call.refusal === 'keep offline';
}

function refusalFor(strategy: StrategyTraits | undefined): Refusal {
  return strategy?.neverSends ? 'keep offline' : 'bypass';
}

/**
 * Ends a call without the cache: delivers `received`, or else sends the request. Returns the function
 * that aborts it. After a fault, the request still goes as jQuery alone would send it.
 */
function bypass(
  call: AjaxCall,
  policy: Policy,
  done: Done,
  refusal: Refusal,
  received?: Reply,
): (() => void) | void {
  const { jq, settings, jqXHR, type, headers = {} } = call;
  const { report, attempt } = call.engine.faults;
  const hasEnded = (): boolean => jqXHR.readyState !== 1;
  if (hasEnded()) return;
  delete jqXHR.cacheKey;
  if (markBypass(call, policy.thenResponse, refusal)) {
    return done(NOT_CACHED.status, NOT_CACHED.statusText);
  }

  function finish(reply: Reply): void {
    // Before jQuery converts the reply, which can run a script.
    if (!reply.fault) call.endWrite?.(reply);
    // `thenResponse` may read it.
    (jqXHR as { status: number }).status = reply.status;
    try {
      present(call, done, reply);
    } catch (error) {
      // Once the call has ended, the error is from one of the page's callbacks.
      if (hasEnded()) throw error;
      report(error);
      complete(done, reply, responsesOf(settings, reply, reply.body, !!type));
    }
  }

  if (received) return finish(received);
  const notify = (progress: AjaxProgress): void => notifyPage(call, progress);
  const sending = { sync: !settings.async, notify, onFault: report, finish };
  return attempt(() => sendCall(call, sending)) ?? sendXhr(jq, settings, headers, type, sending);
}

/** Returns the call's request, with a client that sends and delivers for it, or else the refusal. */
function createRequest(call: AjaxCall, policy: Policy, finish: Done): CacheRequest | Refusal {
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
    lookup: call.internal?.lookup,
    onlyFills: call.internal?.onlyFills,
    kind: type,
    sentAs: jsonp ? `jsonp ${!!call.byScriptTag}` : type,
    sync: !settings.async,
    revalidates: settings.type === 'GET' && !jsonp && !settings.crossDomain,
    timeout: settings.timeout,
    send: (sending) => sendCall(asSent, sending),
    onProgress: (progress) => notifyPage(call, progress),
    convert: (reply) => convert(call, dataTypes, reply),
    deliver: (answer, request) => deliver(call, request, done, answer),
    bypass: (reply) => bypass(call, policy, done, refusalFor(policy.cacheStrategy), reply),
  };
  return admitCall(call, policy, client);
}

function createTransport(call: AjaxCall, policy: Policy): Transport {
  const { engine, settings, jqXHR } = call;
  let request: CacheRequest | undefined;
  let abortBypass: ReturnType<typeof bypass>;

  function start(done: Done): Refusal | 'started' {
    const admitted = createRequest(call, policy, done);
    if (typeof admitted === 'string') return admitted;
    request = admitted;
    jqXHR.cacheKey = request.key;
    jqXHR.cacheStatus = 'miss';
    const seed = call.internal?.seed;
    if (seed) {
      request.overwrite(seed).catch(engine.faults.report);
      request.client.deliver({ status: 'hit', reply: seed }, request);
    } else {
      request.start();
    }
    return 'started';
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
      const result = engine.faults.attempt(() => start(done)) ?? refusalFor(policy.cacheStrategy);
      if (result !== 'started') abortBypass = bypass(call, policy, done, result);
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
  const policy = readFinalOptions(call);
  if (!policy || call.inherited || reasonToBypass(call)) return undefined;
  const admitted = createRequest(call, policy, done);
  return typeof admitted === 'string' ? undefined : admitted;
}

/** Leaves a call that asks for the cache to jQuery's other transports, unless it must not be sent. */
function leaveToJquery(
  call: AjaxCall,
  thenResponse: unknown,
  refusal: Refusal,
): Transport | undefined {
  return markBypass(call, thenResponse, refusal)
    ? failWith(NOT_CACHED.status, NOT_CACHED.statusText)
    : undefined;
}

/** Returns undefined for a call that is left to another transport. */
function transportFor(call: AjaxCall): Transport | undefined {
  const { engine, settings, headers } = call;
  try {
    const policy = readFinalOptions(call);
    const reason = policy && reasonToBypass(call);
    if (policy && !reason) return createTransport(call, policy);
    if (call.endWrite ?? policy) captureXhr(call);
    if (policy) {
      engine.events.log(settings.url, `bypass: ${reason}`);
      const isWrite = engine.routes.isWrite({
        ...pageRequestOf(settings, headers),
        asksForCache: call.asksForCache,
      });
      return leaveToJquery(
        call,
        policy.thenResponse,
        isWrite ? 'bypass' : refusalFor(policy.cacheStrategy),
      );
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
  const options = call.hasFailed && salvageOptions(call);
  return options
    ? leaveToJquery(call, options.thenResponse, refusalFor(strategyNamed(settings.cacheStrategy)))
    : undefined;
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
