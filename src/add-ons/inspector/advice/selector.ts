// Finds a short CSS selector for the elements of some clicks.
import { String } from '../../../platform';
import type { Click } from '../log/click';
import { groupBy } from '../log/row';

/** Writes a tag, an id or a class so that a selector reads it as a name. */
function identifier(name: string): string {
  return name.replace(/^-|[^\w-]/gu, (character) => `\\${character.codePointAt(0)?.toString(16)} `);
}

/** Returns the selectors that would match a click's element, the best first. */
function selectorsFor({ tag, classes, container }: Click): string[] {
  const name = identifier(tag);
  if (classes.length) return classes.map((each) => `${name}.${identifier(each)}`);
  return [container ? `#${identifier(container)} ${name}` : name];
}

/** Takes the selector that matches the most clicks, until every click is matched. */
export function selectorFor(clicks: Click[]): string {
  const chosen: string[] = [];
  let open = clicks.map(selectorsFor);
  while (open.length) {
    const [[best = ''] = []] = groupBy(open.flat(), String).sort((a, b) => b.length - a.length);
    chosen.push(best);
    open = open.filter((selectors) => !selectors.includes(best));
  }
  return chosen.join(', ');
}
