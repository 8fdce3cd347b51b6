// The shape of a link's URL: its path apart from ids, its parameter names, and its action.
import { isSameOrigin, originOf, parseQuery } from '../../../core/keys/url';
import type { Parameter } from '../../../core/routes/parameters';
import { startsWith } from '../../../platform';
import {
  ACTION_NAME,
  isSecretSegment,
  looksPrivate,
  namesAction,
  READ_WORD,
} from '../../observers/request-names';
import type { Click } from './click';
import { isPlainName } from './describe';
import { FLAG_VALUE, FREE_TEXT_NAME, holdsSecret, TOKEN_NAME } from './vocabulary';

/** Stands for the value of a parameter that names a record by a word, such as `table=orders`. */
export const ANY_WORD = '[\\w.-]+';

const NUMBER = /^-?\d+$/;
const HEX_ID = /^(?=.*\d)([\da-f]{8,24}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})$/i;
const ANY_HEX_ID = '[\\da-fA-F-]{8,}';

/** A longer URL is taken for one with free text. */
const MAX_URL = 500;

/** Writes a character so that it means only itself, in a string, a RegExp or a script tag. */
export function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Returns the source of a RegExp for this text. It is also safe inside a script tag. */
export function escapeForRegExp(text: string): string {
  return text.replace(/[^\w%&=:,~-]/g, (character) =>
    /[./?]/.test(character) ? `\\${character}` : escapeCharacter(character),
  );
}

/** Returns undefined for a segment that may be a token. */
function shapeOfSegment(segment: string): string | undefined {
  if (HEX_ID.test(segment)) return NUMBER.test(segment) ? '\\d+' : ANY_HEX_ID;
  if (isSecretSegment(segment)) return undefined;
  return segment.includes('%')
    ? escapeForRegExp(segment)
    : segment
        .split(/\b\d+\b/)
        .map(escapeForRegExp)
        .join('\\d+');
}

/** `raw` is the value as it stands in the URL. */
function shapeOfValue([name, value]: Parameter, raw: string): Pick<Click, 'shape' | 'doubt'> {
  if (TOKEN_NAME.test(name) || holdsSecret([name, value])) return { doubt: 'token' };
  if (!isPlainName(name)) return { doubt: 'free text' };
  if (!value || namesAction([name, value])) return { shape: escapeForRegExp(raw) };
  if (FREE_TEXT_NAME.test(name) || !/^[\w.-]{1,64}$/.test(raw)) return { doubt: 'free text' };
  // An action can be a number too.
  const isAction = ACTION_NAME.test(name) && value.length < 5;
  if (!isAction && NUMBER.test(value)) return { shape: startsWith(value, '-') ? '-\\d+' : '\\d+' };
  if (HEX_ID.test(value)) return { shape: ANY_HEX_ID };
  if (looksPrivate(value)) return { doubt: 'token' };
  // Such a value says what to do, and another one might write.
  const isCommand = isAction || value.length < 3 || FLAG_VALUE.test(value) || READ_WORD.test(value);
  return { shape: isCommand ? escapeForRegExp(raw) : ANY_WORD };
}

/** Returns the shape of an absolute URL, or why no link like it may be sent early. */
export function shapeOfLink(url: string): Pick<Click, 'shape' | 'doubt'> {
  const [, address = '', query, fragment] = /^(https?:[^?#]*)(?:\?([^#]*))?(#.)?/.exec(url) ?? [];
  if (!address || url.length > MAX_URL) return { doubt: 'free text' };
  const origin = originOf(address);
  const segments = address.slice(origin.length).split('/').map(shapeOfSegment);
  if (origin.includes('@') || segments.includes(undefined)) return { doubt: 'token' };

  const parameters: string[] = [];
  for (const part of query?.split('&') ?? []) {
    const [, name = '', raw = ''] = /^([^=]*=?)(.*)/.exec(part) ?? [];
    const [pair] = parseQuery(part);
    const { shape = '', doubt } = pair ? shapeOfValue(pair, raw) : {};
    if (doubt) return { doubt };
    parameters.push(escapeForRegExp(name) + shape);
  }
  const parts = [
    isSameOrigin(address) ? '' : escapeForRegExp(origin),
    segments.join('\\/'),
    parameters.length ? `\\?${parameters.join('&')}` : '',
    fragment ? '(#.+)?' : '',
  ];
  return { shape: `^${parts.join('')}$` };
}

/** Tests an absolute URL as the advised code does. */
export function hasShape(shape: RegExp, url: string): boolean {
  return shape.test(url.replace(location.origin, ''));
}

/** Whether a URL could have both shapes. A word's place also takes a number, or a command. */
export function overlap(first: string, second = ''): boolean {
  const [ones = [], others = []] = [first, second].map((shape) =>
    shape.replace(/(\(#\.\+\)\?)?\$$/, '').split(/[&=]/),
  );
  return (
    ones.length === others.length &&
    ones.every((one, i) => one === others[i] || one === ANY_WORD || others[i] === ANY_WORD)
  );
}
