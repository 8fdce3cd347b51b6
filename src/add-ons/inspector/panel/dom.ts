// Elements are created by DOM calls, and never parsed from HTML. So text stays text, and Trusted
// Types accept it.
import { Object, String } from '../../../platform';

export type Child = Node | string | false | undefined;

/** `name` is a tag, with any classes after dots. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  name: Tag | `${Tag}.${string}`,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const [tag, ...classes] = name.split('.');
  const created = document.createElement(tag as Tag);
  created.classList.add(...classes);
  for (const [attribute, value] of Object.entries(attributes)) {
    created.setAttribute(attribute, value);
  }
  created.append(...children.filter((child): child is Node | string => !!child));
  return created;
}

export function button(text: string, action: () => void, label?: string): HTMLButtonElement {
  const created = element(
    'button',
    { type: 'button', ...(label && { 'aria-label': label }) },
    text,
  );
  created.addEventListener('click', action);
  return created;
}

export function toggle(
  text: string,
  onChange: (isOn: boolean) => void,
): [HTMLElement, HTMLInputElement] {
  const box = element('input', { type: 'checkbox', role: 'switch' });
  box.addEventListener('change', () => onChange(box.checked));
  return [element('label.switch', {}, box, text), box];
}

export function badge(kind: string, text = kind): HTMLElement {
  return element('span.badge', { 'data-kind': kind }, text);
}

/** The title of a line in a list, with an optional remark below it. */
export function caption(name: string, remark: string): HTMLElement {
  return element(
    'span.name',
    {},
    element('code', {}, name),
    remark && element('small', {}, remark),
  );
}

/** A bar for a time or a count. It is set through `style`, which a Content Security Policy allows. */
export function bar(size: number, kind: string): HTMLElement {
  const filled = element('span', { 'data-kind': kind });
  filled.style.setProperty('--size', String(size));
  return element('span.bar', { 'aria-hidden': 'true' }, filled);
}

/** Sets the size that fills the bars of a list. No line has to be drawn again for that. */
export function setFullBar(list: HTMLElement, size: number): void {
  list.style.setProperty('--full', String(size));
}

/** A list of names and values. Pairs without a value are left out. */
export function facts(pairs: [name: string, value: Child][]): HTMLElement {
  const known = pairs.filter(([, value]) => value);
  return element(
    'dl',
    {},
    ...known.flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, value)]),
  );
}

/** A line that the user can expand. Its content exists only while it is open. */
export function disclosure(summary: Child[], content: () => Child[]): HTMLElement {
  const body = element('div.more');
  const details = element('details', {}, element('summary', {}, ...summary), body);
  details.addEventListener('toggle', () =>
    body.replaceChildren(details.open ? element('div', {}, ...content()) : ''),
  );
  return details;
}
