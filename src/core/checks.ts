// Each reader returns its value with a checked type, or throws a TypeError that names the option.
import { Number, Object, startsWith, String, tagOf, TypeError } from '../platform';
import { toJson } from '../storage/content';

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

/** Throws a TypeError with the option's name, what is accepted, and the bad value. */
export function throwInvalid(name: string, value: unknown, accepted: string): never {
  throw new TypeError(`ajaxCache: ${name} must be ${accepted}, not ${show(value).slice(0, 200)}`);
}

/** Whether an error is about the page's own options. Any other is a fault of the plugin. */
export function isBadOption(error: unknown): boolean {
  return error instanceof TypeError && startsWith(error.message, 'ajaxCache: ');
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
