import { toReply } from '../../core/http/serialisation';
import { isSameBody, kindOf, type Body } from '../../storage/content';

/** Whether two values would be stored as the same text. */
export function isSameText(first: unknown, second: unknown): boolean {
  try {
    const [one, other] = [toReply(first), toReply(second)];
    return one.body === other.body && one.format === other.format;
  } catch {
    return false;
  }
}

export async function isSameBinary(first: unknown, second: unknown): Promise<boolean> {
  const isAlike =
    kindOf(first) === kindOf(second) && (first as Blob).type === (second as Blob).type;
  return isAlike && isSameBody(first as Body, second as Body).catch(() => false);
}
