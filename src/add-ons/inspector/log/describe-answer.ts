// Describes a response body for the log, by digests and names alone.
import { Map, Math, Object } from '../../../platform';
import { longChecksum } from '../../../storage/checksum';
import { looksPrivate } from '../../observers/request-names';
import type { Row } from './row';
import { ACKNOWLEDGEMENT, TOKEN_NAME } from './vocabulary';

/** A date with a time, a time of day, an epoch time, or a long hexadecimal token. */
const CHANGING =
  /\b\d{4}-\d\d-\d\d[T ]\d\d:\d\d[\d:.]*|\b\d\d?:\d\d:\d\d\b|\b1\d{9}(?:\d{3})?(?:\.\d+)?\b|\b[\da-f]{32,}\b/gi;

/** The name of a JSON field, a variable or an input, at the end of the text before its value. */
const LABEL = /([a-z_][\w-]{0,39})["']?\s*(?::|=|value=)\s*["']?(?:\w+:)?$/i;

/** A form that may save something. One that says `method="get"` only searches or filters. */
const SAVING_FORM = /<form\b(?![^>]*method=\\?["']?get)/i;

/** A field that shows data: a text, a choice, or an input whose value the user can edit. */
const FILLED_FIELD =
  /<textarea[^>]*>\s*[^<\s]|<(option|input)[^>]*\b(selected|checked)\b|<input(?![^>]*type=\W{0,2}(hidden|submit|button|reset|checkbox|radio))[^>]*\bvalue=\\?["']?[^\\"'>]/i;

/** How many times and tokens of one body are located. */
const MAX_PARTS = 8;

function kindOf(text: string): Row['answerKind'] {
  if (SAVING_FORM.test(text)) return FILLED_FIELD.test(text) ? 'form' : 'empty form';
  if (text.length > 2000) return undefined;
  const names = text.length < 400 ? (text.match(/"[\w-]+"(?=\s*:)/g) ?? []) : [];
  const isToken =
    names.some((name) => TOKEN_NAME.test(name.slice(1, -1))) ||
    (/^"?[\w.=+/-]{16,}"?$/.test(text) && looksPrivate(text));
  if (isToken) return 'token';
  return ACKNOWLEDGEMENT.test(text) ? 'receipt' : undefined;
}

/** Names a position in a text: by the label before it, or else by its line. */
function placeOf(text: string, index: number): string {
  const [, label] = LABEL.exec(text.slice(Math.max(index - 80, 0), index)) ?? [];
  return label && !looksPrivate(label)
    ? `"${label}"`
    : `line ${text.slice(0, index).split('\n').length}`;
}

/** Returns the fields of a row that describe the response body. */
export function describeAnswer(
  text: string,
): Pick<Row, 'answer' | 'answerKind' | 'steadyAnswer' | 'changingParts'> {
  const description = { answer: longChecksum(text), answerKind: kindOf(text) };
  const parts = new Map<string, string>();
  let count = 0;
  const steady = text.replace(CHANGING, (found: string, index: number) => {
    if (count++ < MAX_PARTS) {
      const place = placeOf(text, index);
      parts.set(place, longChecksum(parts.get(place) ?? '', found));
    }
    return '';
  });
  return count
    ? {
        ...description,
        steadyAnswer: longChecksum(steady),
        changingParts: Object.fromEntries(parts),
      }
    : description;
}
