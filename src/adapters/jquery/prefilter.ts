// The prefilter sees every call, whichever transport will send it. It checks the options, follows a
// write, and takes the first place among the call's callbacks.
import { isBadOption } from '../../core/checks';
import type { Engine } from '../../core/engine';
import { headOfXhr, isSafe } from '../../core/http/message';
import { OPTION_NAMES, readPolicy } from '../../core/options/policy';
import type { Converted } from '../../core/request-interfaces';
import { Object, queueMicrotask } from '../../platform';
import { CALL, INTERNAL_OPTIONS, type AjaxCall, type CallSettings, type XhrWithCall } from './call';
import { CONVERSION } from './delivery/conversion';
import { shapeBypass } from './delivery/shaping';
import { salvageOptions } from './final-settings';
import { pageRequestOf, type JQueryApi } from './jquery-api';
import { followWrite, mayChangeCache } from './network/follow-write';
import { recordHeaders } from './network/intercept';
import { enableProgress } from './network/progress';

/** Sees to a call's `thenResponse`, in case another transport takes the call before the cache's is asked. */
function shapeIfTakenAway(call: AjaxCall): void {
  const { engine, settings } = call;
  if (call.isOffered) return;
  if (
    settings.thenResponse ??
    engine.routes.routeFor({ ...pageRequestOf(settings), data: settings.data })?.options
      .thenResponse
  ) {
    shapeBypass(call);
  }
}

/** Checks a call's options as early as possible, so that `$.ajax` throws for a bad one. */
function prepare(call: AjaxCall): void {
  const { engine, settings, jqXHR } = call;
  const routes = engine.routes.all();
  if (settings.thenResponse || routes.some(({ options }) => options.thenResponse)) {
    shapeIfTakenAway(call);
    // By then the settings are final. A later prefilter or `beforeSend` may lead to another route.
    queueMicrotask(() => engine.faults.attempt(() => shapeIfTakenAway(call)));
  }
  // Not only for 'POST': the method may be in lower case, and a later prefilter may change it.
  if (!isSafe(settings.type)) call.headers = recordHeaders(jqXHR);
  // `beforeSend` may listen for progress before it is known whether a route applies.
  if (settings.localCache || routes.length) enableProgress(jqXHR);
  if (settings.localCache) readPolicy(settings);
  if (mayChangeCache(call)) followWrite(call);
}

/** The first callback of every call. An error here would keep the page's own from running. */
function onEnd(call: AjaxCall, data: unknown, textStatus: string): void {
  const { engine, settings, jqXHR, isOffered } = call;
  const { changes, faults, events, tokens } = engine;
  if (isOffered) engine.ownRequests.openCalls--;
  if (call.write) {
    // The status decides: the server has made its change even if its reply does not parse.
    const outcome = headOfXhr(jqXHR, call.xhr?.responseURL ?? call.responseUrl);
    call.write.end(outcome, !jqXHR.status && textStatus === 'error');
  } else if (call.hasFailed && call.refusal !== 'keep offline' && mayChangeCache(call)) {
    changes.removeResponses();
  }
  faults.attempt(() => {
    const converted: Converted | undefined = data === jqXHR ? undefined : [data, textStatus, jqXHR];
    for (const step of call.beforeCallbacks) step(converted);
    if (engine.settings.debug && !isOffered && jqXHR.status && salvageOptions(call)) {
      events.log(settings.url, 'bypass: another transport has taken it');
    }
    if (!jqXHR.cacheKey) {
      tokens.note(settings.url, headOfXhr(jqXHR), isSafe(settings.type));
    }
  });
}

export function installPrefilter(jq: JQueryApi, engine: Engine): void {
  // Without a flag in `flatOptions`, jQuery would deep-copy a store, and merge a call's array into
  // the one from `$.ajaxSetup`.
  for (const name of OPTION_NAMES) {
    // Not enumerable, or jQuery would copy the flag for every request.
    Object.defineProperty(jq.ajaxSettings.flatOptions, name, {
      value: true,
      writable: true,
      configurable: true,
    });
  }

  // When a prefilter returns a dataType, jQuery skips the remaining prefilters. So the page's do not
  // run for a call that only converts a reply.
  jq.ajaxPrefilter('+*', ({ dataType }) =>
    dataType === CONVERSION ? `${CONVERSION}-ready` : undefined,
  );

  jq.ajaxPrefilter(
    '*',
    (settings: CallSettings, original: AjaxCall['original'], jqXHR: XhrWithCall) => {
      // The page may reuse these settings for a call of its own, which must not inherit this one.
      if (INTERNAL_OPTIONS in settings) delete settings[INTERNAL_OPTIONS];
      const internal = original[INTERNAL_OPTIONS]?.();
      const call: AjaxCall = {
        jq,
        engine,
        settings,
        original,
        jqXHR,
        internal,
        beforeCallbacks: [],
      };
      jqXHR[CALL] = call;
      void jqXHR.always((data: unknown, textStatus: string) => onEnd(call, data, textStatus));
      try {
        prepare(call);
      } catch (error) {
        if (isBadOption(error)) throw error;
        engine.faults.report(error);
        call.hasFailed = true;
      }
    },
  );
}
