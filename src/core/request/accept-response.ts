import type { Events } from '../events';
import { FROM_THEN_RESPONSE, type Reply } from '../http/reply';
import { withData } from '../http/serialisation';
import type { Caller } from '../queue/queue';
import type { Accepted, Converted } from '../strategies/strategy';
import type { Storing } from './storing';

/** Runs `isResponseValid` and `thenResponse` on a reply from the network, and stores the result. */
export function accept(
  events: Events,
  storing: Storing,
  caller: Caller,
  received: Reply,
  converted: Converted,
): Accepted {
  const { key, policy, context: self } = caller.call;
  const report = (error: unknown): void => events.report(error, key);
  let reply = received;
  let valid = false;
  try {
    const verdict = !policy.isResponseValid || policy.isResponseValid.apply(self, converted);
    // jQuery delivers no data for a 204 or a HEAD, so there is none to replace.
    if (policy.thenResponse && converted[1] !== 'nocontent') {
      reply = withData(
        { ...reply, source: FROM_THEN_RESPONSE, fault: undefined },
        policy.thenResponse.apply(self, converted),
        report,
      );
    }
    valid = !!verdict;
    if (!valid) events.log(key, 'not stored: isResponseValid refused it');
  } catch (error) {
    report(error);
  }
  return { reply, current: valid && storing.storeResponse(caller, reply) };
}
