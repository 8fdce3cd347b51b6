import type { Host } from '../../core/host';
import { Number } from '../../platform';

const SECOND = 1000;
const MINUTE = 60 * SECOND;

/** Whether asking again can help. `statusText` tells a network error from an abort. */
export function isOutage({ status, statusText }: JQuery.jqXHR): boolean {
  return status ? status === 429 || status >= 500 : !/abort|cancel/.test(statusText);
}

/**
 * Returns the delay in milliseconds after so many failures in a row. The jitter keeps clients from
 * retrying together.
 */
export function backOff({ builtIns: { Math } }: Host, failures: number): number {
  return Math.min(SECOND * 2 ** (failures - 1), MINUTE / 1.2) * (0.8 + 0.4 * Math.random());
}

/**
 * Returns the time that a response's `Retry-After` names, by the user's clock, or 0 if there is
 * none.
 */
export function retryAt({ builtIns: { Date, currentTime } }: Host, jqXHR: JQuery.jqXHR): number {
  const header = (name: string): string => jqXHR.getResponseHeader(name) ?? '';
  const text = header('retry-after');
  const now = currentTime();
  // A date is by the server's clock, which the user's may differ from.
  const delay = /^\d+$/.test(text)
    ? Number(text) * SECOND
    : Date.parse(text) - (Date.parse(header('date')) || now);
  return now + delay || 0;
}
