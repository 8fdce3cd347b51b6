// Applies `thenResponse` to a call that asked for the cache and did not get it. Any transport may
// have sent that call, so its reply is out of reach until jQuery converts it. The function therefore
// becomes the last step of that conversion. A cached reply is shaped in conversion.ts instead.
import type { Callback } from '../../../core/checks';
import { Object } from '../../../platform';
import type { AjaxCall } from '../call';
import { salvageOptions } from '../final-settings';
import { lendSettings } from './lend-settings';

/** The dataType that the conversion ends in. */
const SHAPED = 'localcache-shaped';

function addConversionStep(
  { engine: { events }, settings, jqXHR, xhr }: AjaxCall,
  thenResponse: unknown,
): void {
  const { dataFilter, dataTypes, converters } = settings;
  let isSuccess = false;
  // jQuery also converts the body of an error, but filters only that of a success.
  settings.dataFilter = (...parameters: unknown[]) => {
    isSuccess = true;
    return dataFilter ? (dataFilter as Callback).apply(settings, parameters) : parameters[0];
  };
  converters[`* ${SHAPED}`] = (data: unknown) => {
    (jqXHR as { status?: number }).status ??= xhr?.status ?? 200;
    // jQuery delivers no data for these, so there is none to replace.
    const isEmpty = jqXHR.status === 204 || jqXHR.status === 304 || settings.type === 'HEAD';
    if (!isSuccess || isEmpty) return data;
    try {
      return (thenResponse as Callback).call(settings.context ?? settings, data, 'success', jqXHR);
    } catch (error) {
      events.report(error);
      return data;
    }
  };
  dataTypes.push(SHAPED);
}

/** Has the call's `thenResponse` applied, if the call turns out not to be cached. May be called again. */
export function shapeBypass(call: AjaxCall): void {
  const { settings, jqXHR } = call;
  let { readyState } = jqXHR;
  // jQuery sets this property just before it converts, when the settings are certain to be final.
  Object.defineProperty(jqXHR, 'readyState', {
    get: () => readyState,
    set(value: number) {
      readyState = value;
      const isUncached = call.refusal ?? !call.isOffered;
      const thenResponse = value === 4 && isUncached && salvageOptions(call)?.thenResponse;
      if (!thenResponse) return;
      lendSettings(call);
      addConversionStep(call, thenResponse);
      call.beforeCallbacks.unshift(() => {
        settings.dataTypes = settings.dataTypes.filter((type) => type !== SHAPED);
      });
    },
  });
}
