import { JSON } from '../../platform';
import { fromJson } from '../../storage/json';

/**
 * Edits the top-level fields of a JSON object, and leaves every other character as it is. Parsing
 * and writing it anew would round large numbers. `change` gets a name and a value as JSON. It
 * returns the new value, or undefined to drop the field. Text that is no JSON object is returned
 * unchanged.
 */
export function changeFields(
  text: string,
  change: (name: string, json: string) => string | undefined,
): string {
  if (!/^\s*{\s*"/.test(text) || !fromJson(text)) return text;
  const opening = text.indexOf('{') + 1;
  const fields: string[] = [];
  let start = opening;
  let colon = 0;
  let depth = 0;
  // A RegExp for strings would overflow the stack on one with millions of escapes.
  for (let index = 0; index < text.length; index++) {
    const token = text[index];
    if (token === '"') {
      // Skips to the quote that closes the string.
      while (text[++index] !== '"') if (text[index] === '\\') index++;
    }
    if (depth === 1 && token === ':') colon = index;
    if (depth === 1 && (token === ',' || token === '}')) {
      const spaced = text.slice(colon + 1, index);
      const json = spaced.trim();
      const changed = change(JSON.parse(text.slice(start, colon)) as string, json);
      if (changed) {
        fields.push(
          text.slice(start, colon + 1) +
            (changed === json ? spaced : spaced.replace(json, () => changed)),
        );
      }
      start = index + 1;
    }
    if (token === '{' || token === '[') depth++;
    if (token === '}' || token === ']') depth--;
  }
  return text.slice(0, opening) + fields.join() + text.slice(start - 1);
}
