import { ReadableStream } from '../../platform';

/**
 * A position in a body. Resolves to the next chunk and the position after it, or to undefined at
 * the end.
 */
type Cursor = () => Promise<[Uint8Array<ArrayBuffer>, Cursor] | undefined>;

/**
 * One body from the network, which each caller reads at its own pace. `tee` would not do: a
 * cancelled branch cannot tell the other branches, so the connection would stay open.
 */
export interface SharedBody {
  /**
   * Resolves to all the chunks. Resolves to undefined once they exceed `limit`, since a body may
   * never end.
   */
  collect(limit: number): Promise<BlobPart[] | undefined>;
  /**
   * Opens a stream from the start of the body. The stream ends only after `canEnd` has resolved.
   */
  open(signal: AbortSignal, canEnd: Promise<void>, onCancel: () => void): ReadableStream;
  /**
   * Drops the reference to the start, so that only the chunks that the slowest reader needs stay in
   * memory.
   */
  releaseStart(): void;
}

/**
 * Returns a stream that `signal` aborts. `next` supplies each chunk, which the stream then owns.
 */
export function streamOf(
  signal: AbortSignal,
  next: () => Promise<Uint8Array<ArrayBuffer> | undefined>,
  cancel?: () => void,
): ReadableStream {
  const source: Omit<UnderlyingByteSource, 'type'> = {
    cancel,
    start(controller) {
      signal.addEventListener('abort', () => (controller.error(signal.reason), cancel?.()));
    },
    async pull(controller) {
      const chunk = await next();
      if (chunk) return controller.enqueue(chunk);
      controller.close();
      controller.byobRequest?.respond(0);
    },
  };
  try {
    return new ReadableStream({ ...source, type: 'bytes' });
  } catch {
    // Support: Safari, which has no byte streams.
    return new ReadableStream(source as UnderlyingSource);
  }
}

/** `abort` is called once the start has been released and the last stream has been cancelled. */
export function shareBody(
  body: ReadableStream<Uint8Array<ArrayBuffer>> | null,
  abort: () => void,
): SharedBody {
  const reader = body?.getReader();
  let start: Cursor | undefined = nextCursor();
  let streams = 0;

  function nextCursor(): Cursor {
    let step: ReturnType<Cursor> | undefined;
    async function read(): ReturnType<Cursor> {
      const chunk = (await reader?.read())?.value;
      // A byte stream refuses an empty chunk.
      return chunk && (chunk.length ? [chunk, nextCursor()] : read());
    }
    return () => (step ??= read());
  }

  function abortIfUnread(): void {
    if (!start && !streams) abort();
  }

  return {
    async collect(limit) {
      const chunks: BlobPart[] = [];
      let size = 0;
      for (let step = await start?.(); step; step = await step[1]()) {
        chunks.push(step[0]);
        if ((size += step[0].length) > limit) return undefined;
      }
      return chunks;
    },
    open(signal, canEnd, onCancel) {
      let cursor = start;
      streams++;
      return streamOf(
        signal,
        async () => {
          const step = await cursor?.();
          if (!step) await canEnd;
          else if (cursor) cursor = step[1];
          return step?.[0].slice();
        },
        () => {
          if (!cursor) return;
          cursor = undefined;
          streams--;
          onCancel();
          abortIfUnread();
        },
      );
    },
    releaseStart() {
      start = undefined;
      abortIfUnread();
    },
  };
}
