import type { KeyedRequest } from '../../../core/host';
import { emptyReply } from '../../../core/http/message';
import { clearTimeout, createTypeError, setTimeout } from '../../../platform';
import { webStorage } from '../../../storage/web-storage';
import { ignoringErrors } from '../../observers/observer';

const NAME = '$.ajaxCache.outage';

/** A simulated outage. It lasts across this tab's page loads, so that a reload can be tried. */
export interface Outage {
  isOn(): boolean;
  set(isOn: boolean): void;
  /** Makes a call fail with a network error, if the outage is on. */
  apply(call: KeyedRequest): void;
}

export function createOutage(): Outage {
  let isOn = !!ignoringErrors(() => webStorage('sessionStorage')?.getItem(NAME));
  return {
    isOn: () => isOn,
    set(next) {
      isOn = next;
      const storage = webStorage('sessionStorage');
      ignoringErrors(() => (isOn ? storage?.setItem(NAME, 'on') : storage?.removeItem(NAME)));
    },
    apply(call) {
      if (!isOn) return;
      call.client.send = ({ sync, finish }) => {
        const error = createTypeError('ajaxCache: the inspector plays an outage');
        const fail = (): void => finish(emptyReply(0, '', { fault: 'network', error }));
        const timer = sync ? void fail() : setTimeout(fail);
        return () => clearTimeout(timer);
      };
    },
  };
}
