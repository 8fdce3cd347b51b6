import { Map } from '../../../platform';
import { button, element } from './dom';

/** How many items are drawn at first, and how many more each press adds. */
const PAGE = 100;

export interface List<Item> {
  element: HTMLElement;
  show(items: Item[]): void;
}

/** Brings a line up to date. Only its summary is replaced, so an open line stays open and keeps the focus. */
function update(line: Element, next: Element): void {
  const summaryOf = (each: Element): Element => each.querySelector('summary') ?? each;
  const [shown, current] = [summaryOf(line), summaryOf(next)];
  if (!shown.isEqualNode(current)) shown.replaceChildren(...current.childNodes);
}

/** Draws only the first items of a long list. An item keeps its line as long as its `nameOf` is the same. */
export function createList<Item>(
  whenEmpty: string,
  nameOf: (item: Item) => string,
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
        const [name, next] = [nameOf(item), element('li', {}, draw(item))];
        const line = before.get(name);
        if (line) update(line, next);
        return [name, line ?? next];
      }),
    );
    for (const [name, line] of before) {
      if (drawn.has(name)) continue;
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
