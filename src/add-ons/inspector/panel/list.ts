import { Map } from '../../../platform';
import { button, element } from './dom';

/** How many items are drawn at first, and how many more each press adds. */
const PAGE = 100;

export interface List<Item> {
  element: HTMLElement;
  show(items: Item[]): void;
}

/**
 * Draws only the first items of a long list. An item whose `versionOf` has not changed keeps its
 * element, and so keeps the keyboard focus.
 */
export function createList<Item>(
  whenEmpty: string,
  versionOf: (item: Item) => string,
  draw: (item: Item) => HTMLElement,
): List<Item> {
  const list = element('ul.list', { tabindex: '-1' });
  const note = element('p.note', {}, whenEmpty);
  const more = button('', () => {
    limit += PAGE;
    show(latest);
    if (more.hidden) list.focus();
  });
  let drawn = new Map<string, HTMLElement>();
  let latest: Item[] = [];
  let limit = PAGE;

  function show(items: Item[]): void {
    latest = items;
    const before = drawn;
    drawn = new Map(
      items.slice(0, limit).map((item) => {
        const version = versionOf(item);
        return [version, before.get(version) ?? element('li', {}, draw(item))];
      }),
    );
    for (const [version, line] of before) {
      if (drawn.has(version)) continue;
      if (line.matches(':focus-within')) list.focus({ preventScroll: true });
      line.remove();
    }
    [...drawn.values()].forEach((line, i) => {
      if (list.children[i] !== line) list.insertBefore(line, list.children[i] ?? null);
    });
    note.hidden = items.length > 0;
    more.hidden = items.length <= limit;
    more.textContent = `Show more (${items.length - limit} left)`;
  }

  more.classList.add('wide');
  return { element: element('div', {}, list, note, more), show };
}
