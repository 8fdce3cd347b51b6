// The words by which web applications in general name things. Nothing here knows any one of them.

/** A parameter whose value says what a request is to do. */
export const ACTION_NAME =
  /^(act|call|do|op|operation(name)?|_?method|task|mode|fn|func(tion)?|module|controller|service|endpoint|r|(rest_)?route)$|(^|[_-])(action|cmd|command|ajax)$/i;

export const TOKEN_NAME =
  /tok(en)?$|token|nonce|[cx]srf|sesskey|form_?key|signature|api_?key|jwt|authori[sz]/i;

/** Not even a digest of its value is kept, since a short one can be guessed from that. */
export const SECRET_NAME = /pass|pwd|secret|^(p|pw|pin|otp|code|cv[cv])$|card/i;

/** A parameter that says what to show, even if its value is a word such as "upload". */
export const VIEW_NAME = /^(tab|view|panel|pane|sort|filter|q|s|term|search)($|[_[-])/i;

/** A parameter that only defeats caches. */
export const BUSTER_NAME = /^_*(|t|ts|timestamp|dc|rnd|rand(om)?|nocache|cache_?bust(er)?)$/i;

export const WRITE_WORD =
  /^(add|create|insert|(auto)?save|update|set|put|store|delete|del|remove|drop|destroy|trash|upload|send|submit|toggle|vote|like|move|rename|restore|reset|cancel|approve|publish|mark|clear|purge|import|checkout|buy|(un)?subscribe|(un)?follow|increment|mutation)$/;

/** It may only fetch a form, but is nothing to cache either. */
export const FORM_WORD = /^(new|edit|change|login|signin|lock|unlock)$/;

export const READ_WORD = /^(get|list|search|query|find|fetch|load|read|show|view)$/;

export const LOG_OUT = /(^|[^a-z])(log|sign)[_-]?(out|off)($|[^a-z])/i;

export const HEARTBEAT = /heart[_-]?beat|keep[_-]?alive|(^|[^a-z])(ping|poll(ing)?)($|[^a-z])/i;

/** A request for something that has to be the current one. */
export const FETCHES_TOKEN = /token|nonce|[cx]srf|captcha|(^|[^a-z])(session|auth|otp)($|[^a-z])/i;

/** An answer that only says "done". */
export const MERE_RECEIPT =
  /^\s*("?(ok|true|done|success|1|0)"?|{\s*}|{\s*"(ok|success|status|result|saved|done)"\s*:\s*(true|1|"ok"|"success")\s*})?\s*$/i;

/** `saveItem` and `save-item` both give "save" and "item". */
export function wordsOf(text: string): string[] {
  return (
    text
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .toLowerCase()
      .match(/[a-z]+/g) ?? []
  );
}

/** Whether a text may be a key, a token or an address, and is no mere name. */
export function looksPrivate(text: string): boolean {
  return text
    .split(/[/._:-]/)
    .some(
      (part) =>
        /@|%40/.test(part) ||
        part.length > 31 ||
        (part.length > 7 && /\d/.test(part) && /\d.*[a-z]|\d{3}/i.test(part)),
    );
}

/** A time, or a random number. */
export function looksVolatile(value: string): boolean {
  return /^\d{10,}|^0?\.\d{6,}/.test(value) || (value.length > 9 && looksPrivate(value));
}
