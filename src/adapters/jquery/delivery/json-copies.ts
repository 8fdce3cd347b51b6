// Gives each caller its own data from a JSON reply, by copying the parsed form that an earlier hit has left.
import type { Reply } from '../../../core/http/message';
import { Array, JSON, Object, WeakMap } from '../../../platform';
import type { MemoryTier } from '../../../storage/memory-tier';

/** Deeper data is parsed each time, because `JSON.parse` goes deeper than a recursive copy can. */
const MAX_DEPTH = 100;
/**
 * JavaScript engines keep a wider object as a hash table, which is slower to copy than to parse.
 */
const MAX_WIDTH = 127;
/** An estimate of the memory that parsed data and its template take, per character of JSON. */
const BYTES_PER_CHARACTER = 8;

type Container = Record<string | number, unknown>;

/**
 * A parsed object or array that no caller ever sees, with a list of the objects and arrays inside
 * it.
 */
interface Template {
  value: Container;
  /** The property name or index under which the parent holds it. */
  name: string | number;
  children: Template[];
}

let templates: WeakMap<Reply, Template | 'seen' | 'unsuitable'> | undefined;

function templateOf(value: Container, name: string | number, depth: number): Template | undefined {
  const isArray = Array.isArray(value);
  const names = isArray ? [...value.keys()] : Object.keys(value);
  if (depth > MAX_DEPTH || (!isArray && names.length > MAX_WIDTH)) return undefined;
  const children: Template[] = [];
  for (const childName of names) {
    const item = value[childName];
    if (!item || typeof item !== 'object') continue;
    const child = templateOf(item as Container, childName, depth + 1);
    if (!child) return undefined;
    children.push(child);
  }
  return { value, name, children };
}

function copy({ value, children }: Template): unknown {
  // Spreading makes own properties, so assigning to one named __proto__ is safe.
  const result = (Array.isArray(value) ? value.slice() : { ...value }) as Container;
  for (const child of children) result[child.name] = copy(child);
  return result;
}

/**
 * Returns `JSON.parse(text)`, where `text` is the body of `reply`. A reply that is read repeatedly
 * keeps its parsed form, if the memory tier has room. Copying that form is faster than parsing.
 */
export function parseReply(memory: MemoryTier, reply: Reply, text: string): unknown {
  templates ??= new WeakMap();
  let template = templates.get(reply);
  if (template === 'seen' && memory.grow(reply, text.length * BYTES_PER_CHARACTER)) {
    template = templateOf([JSON.parse(text)] as unknown as Container, 0, 0) ?? 'unsuitable';
    if (template === 'unsuitable') memory.grow(reply, -text.length * BYTES_PER_CHARACTER);
    templates.set(reply, template);
  }
  if (typeof template === 'object') return (copy(template) as unknown[])[0];
  if (!template) templates.set(reply, 'seen');
  return reply.takeParsed?.(text) ?? JSON.parse(text);
}
