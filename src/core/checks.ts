// Each reader returns its value with a checked type, or throws a TypeError that names the option.
import { createSymbol, createTypeError, Number, Object, String, tagOf } from '../platform';
import { toJson } from '../storage/json';

/** By the type tag, since the Date may come from another frame, or the page may have its own `Date`. */
export function isDate(value: unknown): value is Date {
  return tagOf(value) === 'Date';
}

function show(value: unknown): string {
  if (typeof value === 'number' || isDate(value)) return String(value);
  try {
    return toJson(value) ?? typeof value;
  } catch {
    return typeof value;
  }
}

/** Each script has its own copy of this module. So the type is a symbol that all share, and no class. */
const BAD_OPTION: unique symbol = createSymbol('ajaxCache.badOption');

/** The error for an option or an argument that the page has got wrong. */
interface BadOption extends TypeError {
  [BAD_OPTION]: true;
}

/** Throws a TypeError with the option's name, what is accepted, and the bad value. */
export function throwInvalid(name: string, value: unknown, accepted: string): never {
  const message = `ajaxCache: ${name} must be ${accepted}, not ${show(value).slice(0, 200)}`;
  throw Object.assign(createTypeError(message), { [BAD_OPTION]: true });
}

/** Whether an error is about the page's own options. Any other is a fault of the plugin. */
export function isBadOption(error: unknown): error is BadOption {
  return BAD_OPTION in Object(error);
}

export type Callback = (...parameters: unknown[]) => unknown;

export function hasMethods(value: unknown, ...names: string[]): boolean {
  return names.every(
    (name) => typeof (Object(value) as Record<string, unknown>)[name] === 'function',
  );
}

export function readNames(name: string, value: unknown): string[] {
  if (value == null) return [];
  const names = [value].flat();
  return names.every((item) => typeof item === 'string')
    ? names
    : throwInvalid(name, value, 'a string or an array of strings');
}

export function readCallback(name: string, value: unknown): Callback {
  return typeof value === 'function'
    ? (value as Callback)
    : throwInvalid(name, value, 'a function');
}

export function readFlag(name: string, value: unknown): boolean {
  return typeof value === 'boolean' ? value : throwInvalid(name, value, 'true or false');
}

export function readKey(name: string, value: unknown): string {
  const valid = (typeof value === 'string' && value) || Number.isFinite(value);
  return valid ? String(value) : throwInvalid(name, value, 'a string that is not empty');
}

/**
 * Checks that `value` is an object with no properties but `names`. `owner` is the function that
 * takes it.
 */
export function readOptions(owner: string, value: unknown, names: string[]): object {
  if (!value || typeof value !== 'object') {
    throwInvalid(`the options of ${owner}`, value, 'an object');
  }
  for (const name of Object.keys(value)) {
    if (!names.includes(name)) {
      throwInvalid(`an option of ${owner}`, name, `one of ${names.join(', ')}`);
    }
  }
  return value;
}
