import { NAMESPACE } from './record';
import { inBrowser, webStorage } from './web-storage';

const SIGNAL = `${NAMESPACE}signal`;

/** Carries JSON messages to the other pages and workers of the origin. */
export interface TabChannel<Message> {
  post(message: Message): void;
  /** Starts to hear senders that have no localStorage. */
  listen(): void;
}

/**
 * A message travels through localStorage, where it arrives in order with the records written
 * around it. A BroadcastChannel reaches those who cannot write or hear that way.
 */
export function createTabChannel<Message>(
  receive: (message: Message) => void,
): TabChannel<Message> {
  let channel: BroadcastChannel | undefined;

  function listen(): void {
    if (channel || !inBrowser || !('BroadcastChannel' in globalThis)) return;
    channel = new BroadcastChannel(SIGNAL);
    channel.onmessage = ({ data: [message, signalled] }: MessageEvent<[Message, boolean]>) => {
      if (!signalled || !webStorage('localStorage')) receive(message);
    };
  }

  function signal(message: Message): boolean {
    const storage = webStorage('localStorage');
    try {
      storage?.setItem(SIGNAL, JSON.stringify(message));
      storage?.removeItem(SIGNAL);
      return !!storage;
    } catch {
      return false;
    }
  }

  if (inBrowser) {
    addEventListener('storage', ({ key, newValue }) => {
      try {
        if (key === SIGNAL && newValue) receive(JSON.parse(newValue) as Message);
      } catch {
        // It is not a message of ours.
      }
    });
  }

  return {
    listen,
    post(message) {
      const signalled = signal(message);
      listen();
      channel?.postMessage([message, signalled]);
    },
  };
}
