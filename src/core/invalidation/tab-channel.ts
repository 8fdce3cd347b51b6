import { addEventListener, BroadcastChannel } from '../../platform';
import { inBrowser } from '../../storage/browser';
import { webStorage } from '../../storage/web-storage';

/**
 * A BroadcastChannel for messages that localStorage cannot deliver. A page takes a message if the
 * sender could not store it (`isStored` is false), or if the page has no localStorage. Returns the
 * function that sends a message.
 */
export function createTabChannel(
  name: string,
  receive: (text: string) => void,
): (text: string, isStored: boolean) => void {
  let channel: BroadcastChannel | undefined;

  function open(): void {
    // Support: Safari before 15.4, which has no BroadcastChannel.
    if (!BroadcastChannel) return;
    try {
      channel ??= new BroadcastChannel(name);
      // Support: Vitest, where this is the channel of Node.js, which keeps a process alive.
      (channel as { unref?: () => void }).unref?.();
      channel.onmessage = ({ data: [text, isStored] }: MessageEvent<[string, boolean]>) => {
        if (!isStored || !webStorage('localStorage')) receive(text);
      };
    } catch {
      // Support: Firefox, which denies a channel along with storage.
    }
  }

  function close(): void {
    // A message would evict the page from the back/forward cache. That is wanted only for a page
    // without localStorage, which could not catch up when it comes back.
    if (!webStorage('localStorage')) return;
    channel?.close();
    channel = undefined;
  }

  if (!inBrowser) return () => undefined;
  open();
  addEventListener('pageshow', open);
  addEventListener('pagehide', close);

  return (text, isStored) => {
    // A page that is being left still makes changes.
    const wasClosed = !channel;
    open();
    channel?.postMessage([text, isStored]);
    if (wasClosed) close();
  };
}
