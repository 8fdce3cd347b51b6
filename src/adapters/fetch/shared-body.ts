/** What follows a place in a body: a chunk and the next place, or nothing at the end. */
type Place = () => Promise<[Uint8Array<ArrayBuffer>, Place] | undefined>;

/**
 * One body from the network, which each caller reads at its own pace. `tee` cannot serve: a branch
 * cannot tell the others that it was cancelled, so the connection would stay open.
 */
export interface SharedBody {
  /** All the chunks, or nothing once they have outgrown `limit`, since they may never end. */
  collect(limit: number): Promise<BlobPart[] | undefined>;
  /** A stream from the beginning. It ends only after `gate`, and `onCancel` is told if it is cancelled. */
  open(signal: AbortSignal, gate: Promise<void>, onCancel: () => void): ReadableStream;
  /** Lets go of the beginning, so that no more is kept than the slowest reader needs. */
  seal(): void;
}

/** A stream that `signal` aborts. `next` gives each chunk, which the stream then owns. */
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

/** `cut` is called when the body is sealed and its last stream has been cancelled. */
export function shareBody(
  body: ReadableStream<Uint8Array<ArrayBuffer>> | null,
  cut: () => void,
): SharedBody {
  const reader = body?.getReader();
  let beginning: Place | undefined = nextPlace();
  let streams = 0;

  function nextPlace(): Place {
    let step: ReturnType<Place> | undefined;
    async function read(): ReturnType<Place> {
      const chunk = (await reader?.read())?.value;
      // A byte stream refuses an empty chunk.
      return chunk && (chunk.length ? [chunk, nextPlace()] : read());
    }
    return () => (step ??= read());
  }

  function cutIfUnread(): void {
    if (!beginning && !streams) cut();
  }

  return {
    async collect(limit) {
      const chunks: BlobPart[] = [];
      let size = 0;
      for (let step = await beginning?.(); step; step = await step[1]()) {
        chunks.push(step[0]);
        if ((size += step[0].length) > limit) return undefined;
      }
      return chunks;
    },
    open(signal, gate, onCancel) {
      let place = beginning;
      streams++;
      return streamOf(
        signal,
        async () => {
          const step = await place?.();
          if (!step) await gate;
          else if (place) place = step[1];
          return step?.[0].slice();
        },
        () => {
          if (!place) return;
          place = undefined;
          streams--;
          onCancel();
          cutIfUnread();
        },
      );
    },
    seal() {
      beginning = undefined;
      cutIfUnread();
    },
  };
}
