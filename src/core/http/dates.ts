import { Date, findIn } from '../../platform';

/**
 * The three date formats of RFC 9110, section 5.6.7, each with the replacement that turns it into
 * the first.
 */
const FORMS: [RegExp, string][] = [
  [/^[a-z]{3}, (\d\d \w+ \d{4} \S+) GMT$/i, '$1'],
  [/^[a-z]{3,6}day, (\d\d)-(\w+)-(\d\d \S+) GMT$/i, '$1 $2 20$3'],
  [/^[a-z]{3} (\w+) ([ \d]\d) (\S+) (\d{4})$/i, '$2 $1 $4 $3'],
];

/** Returns epoch milliseconds, or NaN for anything that is not exactly an HTTP date. */
export function parseDate(text: string, now: number): number {
  const [form, order = ''] = findIn(FORMS, ([pattern]) => pattern.test(text)) ?? [];
  const written = form && `${text.replace(form, order).replace(/^ /, '0')} GMT`.toUpperCase();
  const date = new Date(written ?? NaN);
  // Browsers accept invalid dates, such as 31 February. Such a date does not print as it was
  // written.
  if (date.toUTCString().slice(5).toUpperCase() !== written) return NaN;
  const year = date.getUTCFullYear();
  const isLastCentury = order.includes('20') && year > new Date(now).getUTCFullYear() + 50;
  return date.setUTCFullYear(isLastCentury ? year - 100 : year);
}
