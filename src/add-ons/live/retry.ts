const SECOND = 1000;
const MINUTE = 60 * SECOND;

/** Whether asking again can help. `statusText` tells a network error from an abort. */
export function isOutage({ status, statusText }: JQuery.jqXHR): boolean {
  return status ? status === 429 || status >= 500 : !/abort|cancel/.test(statusText);
}

/** In milliseconds, after this many failures in a row. The jitter keeps clients from returning together. */
export function backOff(failures: number): number {
  return Math.min(SECOND * 2 ** (failures - 1), MINUTE / 1.2) * (0.8 + 0.4 * Math.random());
}

/** The time that a response's `Retry-After` names, or 0. */
export function retryAt(jqXHR: JQuery.jqXHR): number {
  const text = jqXHR.getResponseHeader('retry-after') ?? '';
  return (/^\d+$/.test(text) ? Date.now() + Number(text) * SECOND : Date.parse(text)) || 0;
}
