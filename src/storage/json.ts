// JSON that is right on a page whose libraries have changed `JSON` or arrays.
import { Array, JSON, Object } from '../platform';

/** A reviver that makes each array and object anew, with the prototypes of this page. */
function recreate(_: string, value: unknown): unknown {
  if (!value || typeof value !== 'object') return value;
  return Array.isArray(value) ? [...(value as unknown[])] : { ...value };
}

/** Returns undefined for a text that is not JSON. Any other error is passed on. */
export function fromJson(text: string): unknown {
  try {
    // What a borrowed `JSON` makes belongs to its frame, and lacks the methods that this page has added.
    return JSON.parse(text, JSON instanceof Object ? undefined : recreate);
  } catch (error) {
    if ((error as Error).name === 'SyntaxError') return undefined;
    throw error;
  }
}

function ignoreToJson(this: Record<string, unknown>, name: string): unknown {
  return this[name];
}

/**
 * `JSON.stringify`. Support: Prototype 1.6, whose `Array.prototype.toJSON` would turn each array
 * into a string.
 */
export function toJson(value: unknown): string {
  return JSON.stringify(value, 'toJSON' in [] ? ignoreToJson : undefined);
}
