function ignoreToJson(this: Record<string, unknown>, name: string): unknown {
  return this[name];
}

/**
 * `JSON.stringify`. Support: Prototype 1.6, whose `Array.prototype.toJSON` would turn each array
 * into a string.
 */
export function toJson(value: unknown): string {
  return JSON.stringify(value, 'toJSON' in Array.prototype ? ignoreToJson : undefined);
}
