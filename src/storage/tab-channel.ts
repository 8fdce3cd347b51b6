import { NAMESPACE } from './record';
import { inBrowser, webStorage } from './web-storage';

const SIGNAL = `${NAMESPACE}signal`;

/**
 * Gives the function that sends a JSON message to the other pages and workers of the origin.
 * A message travels through localStorage, where it arrives in order with the records written
 * around it. A BroadcastChannel reaches those who cannot write or hear that way.
 */
export function createTabChannel<Message>(
  receive: (message: Message) => void,
): (message: Message) => void {
  if (!inBrowser) return () => undefined;
  let channel: BroadcastChannel | undefined;
  try {
    channel = new BroadcastChannel(SIGNAL);
    channel.onmessage = ({ data: [message, signalled] }: MessageEvent<[Message, boolean]>) => {
      if (!signalled || !webStorage('localStorage')) receive(message);
    };
  } catch {
    // Support: Safari before 15.4, which has none, and Firefox, which denies it along with storage.
  }

  addEventListener('storage', ({ key, newValue }) => {
    try {
      if (key === SIGNAL && newValue) receive(JSON.parse(newValue) as Message);
    } catch {
      // It is not a message of ours.
    }
  });

  return (message) => {
    let storage = webStorage('localStorage');
    try {
      storage?.setItem(SIGNAL, JSON.stringify(message));
      storage?.removeItem(SIGNAL);
    } catch {
      storage = undefined;
    }
    channel?.postMessage([message, !!storage]);
  };
}
