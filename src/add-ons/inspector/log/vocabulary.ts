// Words that web applications commonly use in requests. None is specific to one application.
import { looksPrivate } from '../../observers/request-names';

export const TOKEN_NAME =
  /tok(en)?$|token|nonce|[cx]srf|sesskey|form_?key|signature|api_?key|jwt|authori[sz]/i;

/**
 * A parameter with such a name is logged without even a digest, since a short value can be guessed
 * from one.
 */
const SECRET_NAME = /pass|pwd|secret|^(p|pw|pin|otp|code|cv[cv])$|card/i;

/** A parameter that says what to show, even if its value is a word such as "upload". */
export const VIEW_NAME = /^(tab|view|panel|pane|sort|filter|q|s|term|search)($|[_[-])/i;

/** A parameter that only defeats caches. */
export const CACHE_BUSTER_NAME = /^_*(|t|ts|timestamp|dc|rnd|rand(om)?|nocache|cache_?bust(er)?)$/i;

/** A request with such a word may only fetch a form, but should not be cached either. */
export const FORM_WORD = /^(new|edit|change|login|signin|lock|unlock)$/;

/** A POST with such a name changes nothing. One to `/poll/7` may be a vote. */
export const HEARTBEAT = /heart[_-]?beat|keep[_-]?alive/i;

export const POLL = /heart[_-]?beat|keep[_-]?alive|(^|[^a-z])(ping|poll(ing)?)($|[^a-z])/i;

/** The name of a request for a token or the like, which must always be current. */
export const FETCHES_TOKEN = /token|nonce|[cx]srf|captcha|(^|[^a-z])(session|auth|otp)($|[^a-z])/i;

/** An answer that only says "done". */
export const ACKNOWLEDGEMENT =
  /^\s*("?(ok|true|done|success|1|0)"?|{\s*}|{\s*"(ok|success|status|result|saved|done)"\s*:\s*(true|1|"ok"|"success")\s*})?\s*$/i;

/** Whether a value looks like a time or a random number. */
export function looksVolatile(value: string): boolean {
  return /^\d{10,}|^0?\.\d{6,}/.test(value) || (value.length > 9 && looksPrivate(value));
}

/**
 * Whether a parameter has a secret at any depth: as `user[password]`, or in a value that is JSON,
 * XML or a form.
 */
export function holdsSecret([name, value]: [string, string]): boolean {
  const innerNames = value.match(/\b\w+(?=\\*"?\s*(?:[:=>]|%3D|%5D|]))/gi) ?? [];
  return [...name.split(/[[\].]/), ...innerNames].some((each) => SECRET_NAME.test(each));
}

/** A value that says how to answer, and nothing about the user. */
export const FLAG_VALUE =
  /^(|[01]|true|false|yes|no|on|off|json|html|xml|text|ajax|partial|fragment|XMLHttpRequest)$/i;

/** A parameter that takes free text, even if one of its values is a single word. */
export const FREE_TEXT_NAME = /(^|[_-])(q|s|term|search|query|sql|keywords?|filter|text)$/i;

/** A word in a link's class or `data-` attribute that marks it as more than a read. */
export const MARKS_A_WRITE =
  /^(confirm(ation)?|del(ete)?|remove|destroy|trash|purge|(log|sign)out)$/;

/** A link with such a word may change something, though the guard takes it for no write. */
export const RISKY_WORD = /^((un)?(lock|archive)|login|signin|erase|discard|truncate|kill|revoke)$/;

/** A class that comes and goes, and so is of no use in a selector. */
export const STATE_CLASS =
  /(^|[_-])(active|selected|current|hover|focus(ed)?|open|visited|loading|odd|even)($|[_-])/i;

/** The cookie from which the manual's set-up reads the guard's `version`. */
export const VERSION_COOKIE = /(?:^|; )cache_version=([^;]*)/;
