// What a request's names say about it. The guard and the inspector both judge by these English
// words.
import { endsWith, Object, String } from '../../platform';

/** A parameter whose value says what a request is to do. */
export const ACTION_NAME =
  /^_*(call|operation(name)?|method|mode|fn|func(tion)?|module|controller|service|endpoint|dispatch|(fuse|sub)action|r|(rest_)?route)$|(^|[_-])(act(ion)?|do|op|task|cmd|command|ajax)$/i;

export const WRITE_WORD =
  /^(add|create|insert|(auto)?save|update|set|put|store|delete|del|remove|drop|destroy|trash|upload|send|submit|toggle|vote|like|move(up|down)?|copy|duplicate|rename|restore|reset|cancel|approve|publish|mark|clear|purge|import|checkout|buy|(un)?subscribe|(un)?follow|increment|mutation)$/;

export const READ_WORD = /^(get|list|search|query|find|fetch|load|read|show|view)$/;

export const LOG_OUT = /(^|[^a-z])(log|sign)[_-]?(out|off)($|[^a-z])/i;

/** Words that begin like a command, and name a thing or a time: `store_id`, `update_date`. */
const NAMES_A_THING =
  /^(store|checkout|import|upload|like|copy|mutation) | (at|date|time|since|after|before|from|until|by|count)$/;

/** A verb that runs into the next word, as in `addtocart`. Not `address`, `updates` or `savedsearches`. */
const LEADING_VERB =
  /^(add(?!ress|on|iti[ov])|create|delete|del(?=id$|item|user|file)|insert|remove|save|update)(?!e?d(?!ata|oc|raft)|(.?|rs|ing|ions?)$)/;

/** A segment that is a command even if a record's name follows it, as in `/cart/add/red-shirt`. */
const COMMAND_SEGMENT = /^(add|save|del(ete)?|remove|destroy)$/i;

const ASSET =
  /\.(svg|png|jpe?g|gif|bmp|tiff?|web[pm]|avif|ico|css|woff2?|[ot]tf|eot|map|mjs|wasm|mp[34]|wav|ogg|hbs|mustache)$/i;

/** An id after the folder shows that the folder is a resource, as in `/assets/3/delete.json`. */
const IN_ASSET_FOLDER =
  /\/(js|(java)?scripts?|assets|static|libs?|vendor|dist|templates?|partials)\/[^*]*\.(js(on)?|html?)$/i;

/** Splits a name into words: `saveItem` and `save-item` both give "save" and "item". */
export function wordsOf(text: string): string[] {
  return (
    text
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .toLowerCase()
      .match(/[a-z]+/g) ?? []
  );
}

/** Like `wordsOf`, for the name of a request, in which old applications run words together. */
function wordsOfName(name: string): string[] {
  return wordsOf(name).flatMap((word) => word.replace(LEADING_VERB, '$1 ').split(' '));
}

/** Whether a text may be a key, a token or an e-mail address, rather than a name. */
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

/** Whether a segment of a path may be a token. A short segment with digits is more often a name. */
export function isSecretSegment(segment: string): boolean {
  return /[;=@]|%40/.test(segment) || (segment.length > 15 && looksPrivate(segment));
}

/** Returns the path with `*` in place of each id. */
export function withoutIds(path: string): string {
  const isId = (segment: string): boolean =>
    isSecretSegment(segment) || /^\d+$|^(?=.*\d)[\da-f-]{8,}$/i.test(segment);
  return path.replace(/[^/]+/g, (segment) => (isId(segment) ? '*' : segment));
}

/** Whether a parameter says what the request is to do, as `action=save` does. */
export function namesAction([name, value]: [string, string]): boolean {
  return ACTION_NAME.test(name) && /^[a-z_/][\w./:-]{0,59}$/i.test(value) && !looksPrivate(value);
}

/** The parts of a request that can say what it does. */
export interface RequestNames {
  /** With `*` for each id. */
  path: string;
  /** The parameters that name its action. */
  actions: Record<string, string>;
  /** All the parameters. Only their names count. */
  parameters: Record<string, unknown>;
}

/** Returns the last part of a path that is not an id. */
export function lastSegmentOf(path: string): string {
  return (
    path
      .split('/')
      .filter((segment) => segment && segment !== '*')
      .pop() ?? ''
  );
}

function beginsWithReadWord(name: string): boolean {
  return READ_WORD.test(wordsOf(name)[0] ?? '');
}

/**
 * Whether a name contains such a word. A name that begins with a word such as "get" never does:
 * `getUpdate` only reads.
 */
export function hasWord(name: string, word: RegExp): boolean {
  return !beginsWithReadWord(name) && wordsOfName(name).some((each) => word.test(each));
}

/** Whether a parameter's own name is a command, as `delete`, `delete_id` and `add-to-cart` are. */
function isCommand(name: string): boolean {
  const words = wordsOfName(name)
    .join(' ')
    .replace(/^(do|btn|cmd|action|method) /, '');
  const [verb = ''] = words.split(' ');
  return LOG_OUT.test(name) || (WRITE_WORD.test(verb) && !NAMES_A_THING.test(words));
}

/** Returns the parameters whose own name is a write. */
export function verbParametersOf({ parameters }: RequestNames): string[] {
  return Object.keys(parameters).filter(isCommand);
}

/** A script can also be a command, as `/cart/add.js` is. Only its folder and its first word tell. */
function isStaticFile({ path, parameters }: RequestNames): boolean {
  if (/^\d+$/.test(String(parameters.id))) return false;
  const [verb = ''] = wordsOf(lastSegmentOf(path));
  return (
    ASSET.test(path) ||
    IN_ASSET_FOLDER.test(path) ||
    (endsWith(path, '.js') && !WRITE_WORD.test(verb) && !LOG_OUT.test(path))
  );
}

/**
 * Returns the names that make a request look like a write: actions, parameters or the end of its
 * path.
 */
export function writeNamesOf(request: RequestNames): string[] {
  const actions = Object.values(request.actions);
  const last = lastSegmentOf(request.path);
  // `/delete/list` only reads.
  const segments = beginsWithReadWord(last) ? [] : request.path.split('/');
  const commands = segments.filter((segment) => segment !== last && COMMAND_SEGMENT.test(segment));
  // So does `upload.php?action=list`.
  const names =
    actions.some(beginsWithReadWord) || isStaticFile(request)
      ? actions
      : [...actions, ...commands, last];
  return [
    ...names.filter((name) => hasWord(name, WRITE_WORD) || LOG_OUT.test(name)),
    ...verbParametersOf(request),
  ];
}
