import type { Engine } from '../../../core/engine';
import { NOT_CACHED } from '../../../core/http/reply';
import type { CallControl } from '../../../core/queue/call';
import { refusalFor, type Refusal } from '../../../core/request/admission';
import { present } from '../delivery/presentation';
import type { Done, JQueryApi, RequestHeaders, RequestSettings, Transport } from '../jquery-api';
import { reportProgress } from '../network/progress';
import { STATE, type Plan, type RequestState, type XhrWithState } from '../plan';
import { admit, mustSend, reasonToBypass } from './bypass';
import { DRY_RUN, dryRunTransport } from './dry-run';
import { followWrite, captureXhr } from './follow-write';
import { createPlan } from './create-plan';
import { sendPlanned } from './send-planned';
import { toCall } from './to-call';

/** Marks a request as not cached. Returns true if the request must also not be sent. */
function markBypass({ jqXHR, fill }: Plan, state: RequestState, refusal: Refusal): boolean {
  jqXHR.cacheStatus = 'bypass';
  return (state.keptOffline = !!fill || refusal === 'keep offline');
}

const NOT_CACHED_TRANSPORT: Transport = {
  send: (_, done) => done(NOT_CACHED.status, NOT_CACHED.statusText),
  abort: () => undefined,
};

function createTransport(
  jq: JQueryApi,
  engine: Engine,
  plan: Plan,
  state: RequestState,
): Transport {
  const { settings, jqXHR, fill } = plan;
  let control: CallControl | undefined;

  function bypass(headers: RequestHeaders, done: Done): void {
    const abort = sendPlanned(jq, engine, plan, headers, {
      sync: !settings.async,
      notify: (progress) => reportProgress(jqXHR, settings.context ?? settings, progress),
      finish(reply) {
        // Before jQuery converts the reply, which can run a script.
        if (!reply.fault) state.endWrite?.(reply);
        present(jq, engine, plan, done, reply);
      },
    });
    control = { abort, timeOut: () => false };
  }

  // On a timeout jQuery aborts the request. A stale entry may be used instead, so the engine is
  // asked first.
  if (settings.timeout) {
    const { abort } = jqXHR;
    (jqXHR as { abort: unknown }).abort = (reason?: string) =>
      reason === 'timeout' && control?.timeOut() ? jqXHR : abort.call(jqXHR, reason);
  }

  return {
    send(headers, done) {
      state.headers = headers;
      const request = admit(engine, plan, headers);
      if (typeof request === 'string') {
        return markBypass(plan, state, request)
          ? NOT_CACHED_TRANSPORT.send(headers, done)
          : bypass(headers, done);
      }
      const call = toCall(jq, engine, plan, request, headers, done);
      jqXHR.cacheKey = call.key;
      jqXHR.cacheStatus = 'miss';
      if (fill?.seed) {
        void engine.storing.overwrite(call, fill.seed);
        call.deliver({ status: 'hit', reply: fill.seed });
      } else {
        control = engine.requests.start(call);
      }
      // A callback such as `isCacheValid` can abort the request before the engine has returned.
      if (jqXHR.state() !== 'pending') control?.abort();
    },
    abort: () => control?.abort(),
  };
}

/**
 * Installs the transport that serves hits and sends misses. jQuery asks the script transports
 * first, so it is registered for scripts too.
 */
export function installTransport(jq: JQueryApi, engine: Engine): void {
  /** Whether this transport was asked first for the last request with `dataType: 'binary'`. */
  let isFirstForBinary = false;

  function chooseTransport(
    settings: RequestSettings,
    original: Partial<RequestSettings>,
    jqXHR: XhrWithState,
  ): Transport | undefined {
    const state = jqXHR[STATE];
    // jQuery asks again for each dataType.
    if (!state || state.offered) return undefined;
    state.offered = true;
    if (settings.cacheDryRun) {
      state.keptOffline = true;
      return dryRunTransport(jq, engine, settings, original, jqXHR);
    }
    isFirstForBinary ||= settings.dataTypes[0] === 'binary';
    try {
      followWrite(jq, engine, settings, original, jqXHR, state);
      state.plan = createPlan(jq, engine, settings, original, jqXHR);
    } catch (error) {
      // jQuery already counts the request as active, so the error has to end it as a failure.
      state.keptOffline = true;
      return { ...NOT_CACHED_TRANSPORT, send: (_, done) => done(-1, error) };
    }
    const { plan, endWrite } = state;
    if (plan) {
      const reason = reasonToBypass(plan);
      if (!reason) return createTransport(jq, engine, plan, state);
      engine.events.log(settings.url, `bypass: ${reason}`);
      const refusal = mustSend(engine, plan, state.headers) ? 'bypass' : refusalFor(plan.policy);
      if (markBypass(plan, state, refusal)) return NOT_CACHED_TRANSPORT;
    }
    if (endWrite ?? plan?.preparedXhr) captureXhr(engine, settings, state);
    return undefined;
  }

  jq.ajaxTransport(`+* +script ${DRY_RUN}`, chooseTransport);

  // Support: jquery-binarytransport, which puts itself first for this dataType whenever it is
  // loaded.
  jq.ajaxPrefilter('binary', () => {
    if (!isFirstForBinary) jq.ajaxTransport('+binary', chooseTransport);
    isFirstForBinary = false;
  });
}
