import { createSymbol, findIn, globalObject, Number, writeToConsole } from '../../platform';
import { isDate, throwInvalid } from '../checks';

/**
 * A number of hours, or a string with a unit: `'500ms'`, `'90s'`, `'10 minutes'`, `'2h'`, `'7d'`.
 */
export type Duration = number | string;

export const HOUR = 3_600_000;

const UNITS: [RegExp, number][] = [
  [/^(ms|msecs?|milliseconds?)$/, 1],
  [/^(s|secs?|seconds?)$/, 1000],
  [/^(m|mins?|minutes?)$/, 60_000],
  [/^(h|hrs?|hours?)$/, HOUR],
  [/^(d|days?)$/, 24 * HOUR],
  [/^(w|weeks?)$/, 168 * HOUR],
];

/** A number without a unit that is larger than this was probably meant as seconds. */
const MAX_LIKELY_HOURS = 200;

/**
 * The warnings that are off, by the `maxLikely` of their options. A global, because an add-on's
 * script can have its own copy of this file.
 */
const WARNED: unique symbol = createSymbol('ajaxCache.warnedOfHours');

const warned = ((globalObject as { [WARNED]?: Record<number, boolean> })[WARNED] ??= {});

/** Turns off the warning about a large number without a unit, until the next page load. */
export function silenceHoursWarning(): void {
  warned[MAX_LIKELY_HOURS] = true;
}

function fromHours(name: string, hours: number, maxLikely: number): number {
  if (hours > maxLikely && hours < Infinity && !warned[maxLikely]) {
    warned[maxLikely] = true;
    writeToConsole(
      'warn',
      `ajaxCache: ${name}: ${hours} means ${hours} hours; for seconds, write '${hours}s'`,
    );
  }
  return hours * HOUR;
}

/**
 * Returns milliseconds, or throws a TypeError about the option `name`. A number without a unit gets
 * a warning if it is over `maxLikely`.
 */
export function parseDuration(name: string, value: unknown, maxLikely = MAX_LIKELY_HOURS): number {
  if (typeof value === 'number' && value >= 0) return fromHours(name, value, maxLikely);
  const text = typeof value === 'string' ? value.trim().toLowerCase() : '';
  if (text === 'infinity') return Infinity;
  const [, amount, unit = ''] = /^((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*([a-z]*)$/.exec(text) ?? [];
  if (amount && !unit) return fromHours(name, Number(amount), maxLikely);
  const scale = findIn(UNITS, ([pattern]) => pattern.test(unit))?.[1];
  return amount && scale
    ? Number(amount) * scale
    : throwInvalid(
        name,
        value,
        `a number of hours from 0 or a duration such as '90s', '10m', '2h' or '7d'`,
      );
}

/** How long an entry is fresh: a number of milliseconds, or until a time in epoch milliseconds. */
export type Ttl = number | { until: number };

/** Reads a duration or a Date. */
export function parseTtl(name: string, value: unknown): Ttl {
  if (!isDate(value)) return parseDuration(name, value);
  return Number.isNaN(+value) ? throwInvalid(name, value, 'a valid Date') : { until: +value };
}
