// Reads a request's response without consuming it for the page.
import type { SentRequest } from '../../../core/host';
import type { CacheStatus } from '../../../core/strategies';
import { Blob } from '../../../platform';
import { kindOf, sizeOf, type Body } from '../../../storage/content';
import { toJson } from '../../../storage/json';

/** Only this many bytes of a body are read. */
const MAX_READ = 1_000_000;

export interface SeenAnswer {
  cacheStatus?: CacheStatus;
  /** Undefined if the body cannot be read. */
  text?: string;
}

async function textOfBody(body: unknown): Promise<string> {
  if (!kindOf(body)) return toJson(body) ?? '';
  return `${sizeOf(body as Body)} ${await new Blob([body as Body]).slice(0, MAX_READ).text()}`;
}

async function readCopy(response: Response): Promise<string | undefined> {
  // A stream of events never ends, and a second reader would keep it open.
  if (/event-stream/.test(response.headers.get('content-type') ?? '')) return undefined;
  const reader = response.clone().body?.getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0; reader && size < MAX_READ;) {
    const { value } = await reader.read();
    if (!value) break;
    chunks.push(value);
    size += value.length;
  }
  void reader?.cancel();
  return new Blob(chunks).slice(0, MAX_READ).text();
}

/**
 * Calls `then` once. For a jqXHR it does so as early as possible, since the page may be about to
 * leave.
 */
export function readAnswer(
  { via, handle, response }: SentRequest,
  hasOutcome: boolean,
  onAnswer: (answer: SeenAnswer) => void,
): void {
  const later = (reading: Promise<string | undefined>, cacheStatus?: CacheStatus): void =>
    void reading.catch(() => undefined).then((text) => onAnswer({ cacheStatus, text }));
  if (response) {
    return later(readCopy(response), (response as { cacheStatus?: CacheStatus }).cacheStatus);
  }
  if (via || !hasOutcome) return onAnswer({});
  const jqXHR = handle as JQuery.jqXHR & { cacheStatus?: CacheStatus };
  void jqXHR.always((data: unknown) => {
    const { cacheStatus, responseText } = jqXHR;
    if (responseText !== undefined || data === jqXHR) onAnswer({ cacheStatus, text: responseText });
    else later(textOfBody(data), cacheStatus);
  });
}
