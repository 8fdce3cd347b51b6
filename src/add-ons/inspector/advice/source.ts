// Writes values as source code. Text from a page enters the code only through these functions.
import { Array, Map, Object, String } from '../../../platform';
import { escapeCharacter } from '../log/link-shape';

export const CACHE = 'ajaxLocalCache.cache';

export type Literal = string | boolean | Literal[] | { [name: string]: Literal | undefined };

/** Returns a string literal that is also safe inside a script tag. */
export function quote(text: string): string {
  return `'${text.replace(/[^ -~]|['\\<>]/g, escapeCharacter)}'`;
}

export function toSource(value: Literal): string {
  if (typeof value !== 'object') return typeof value === 'string' ? quote(value) : String(value);
  if (Array.isArray(value)) return `[${value.map(toSource).join(', ')}]`;
  const fields = Object.entries(value).flatMap(([name, field]) =>
    field === undefined
      ? []
      : `${/^[a-z_]\w*$/i.test(name) ? name : quote(name)}: ${toSource(field)}`,
  );
  return fields.length ? `{ ${fields.join(', ')} }` : '{}';
}

export function unique<Item extends Literal>(items: Item[]): Item[] {
  return [...new Map(items.map((item) => [toSource(item), item])).values()];
}

/** Returns a comment, in lines that fit the panel. Nothing in the text can end it, or a script tag. */
export function comment(text: string): string[] {
  const lines = text.replace(/[^ -~]|[<>]/g, escapeCharacter).match(/\S.{0,75}(?= |$)|\S+/g) ?? [];
  return lines.map((line) => `// ${line}`);
}
