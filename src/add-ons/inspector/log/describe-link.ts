// Describes a clicked element: how a selector can name it, and whether it may be more than a read.
import { resolveUrl } from '../../../core/keys/url';
import { RegExp, startsWith } from '../../../platform';
import { matches } from '../../elements';
import { LOG_OUT, looksPrivate, wordsOf, WRITE_WORD } from '../../observers/request-names';
import type { Click, Doubt } from './click';
import { hasShape, shapeOfLink } from './link-shape';
import { MARKS_A_WRITE, RISKY_WORD, STATE_CLASS } from './vocabulary';

/** An element that has one of these does more than its URL says. The advised selector leaves it out. */
export const OWN_HANDLING = ['[onclick]', '[data-confirm]', '[data-method]'];

/** How many other links of a page are compared with a clicked one. */
const MAX_COMPARED = 2000;
const MAX_CLASSES = 5;

/** An element, and the absolute URL in one of its attributes. */
export interface Link {
  element: Element;
  attribute: string;
  url: string;
}

function urlIn(element: Element, attribute: string): string | undefined {
  const value = element.getAttribute(attribute);
  // Any other text would resolve to some address too.
  const isUrl =
    value && !startsWith(value, '#') && (/href|url/.test(attribute) || /^\S*[/?]\S*$/.test(value));
  return isUrl ? resolveUrl(value)?.href : undefined;
}

/** Returns the attributes of these elements that may hold a URL. */
export function linksIn(elements: Element[]): Link[] {
  return elements.flatMap((element) =>
    [...element.attributes]
      .filter(({ name }) => /^[a-z][\w-]*$/.test(name) && !/^(id|class|style|on\w+)$/.test(name))
      .flatMap(({ name: attribute }) => {
        const url = urlIn(element, attribute);
        return url ? { element, attribute, url } : [];
      }),
  );
}

function hasOwnHandling(element: Element): boolean {
  return !!(element as HTMLElement).onclick || matches(element, OWN_HANDLING.join());
}

/** Whether a label is a command such as "Delete" or "Log out". A longer one is a record's title. */
function isCommand(label: string | null): boolean {
  const words = wordsOf(label?.slice(0, 100) ?? '');
  const [verb = ''] = words;
  const isVerb = WRITE_WORD.test(verb) || RISKY_WORD.test(verb) || LOG_OUT.test(words.join(''));
  return isVerb && words.length < 3;
}

/** Whether an element's label, icon or markup says that it changes something. */
function isMarkedAsWrite(element: Element): boolean {
  const attributes = [element, ...element.querySelectorAll('*')].flatMap((each) => [
    ...each.attributes,
  ]);
  return (
    isCommand(element.textContent) ||
    attributes.some(({ name, value }) => {
      if (/^(title|alt|aria-label)$/.test(name)) return isCommand(value);
      const markup = startsWith(name, 'data-') ? `${name} ${value.length < 20 ? value : ''}` : '';
      return wordsOf(name === 'class' ? value : markup).some((word) => MARKS_A_WRITE.test(word));
    })
  );
}

/** Whether any link of this shape on the page may write. The advised code could not tell it apart. */
function hasWritingTwin({ element, attribute }: Link, shape: RegExp): boolean {
  const twins = [element, ...document.querySelectorAll(`[${attribute}]`)].slice(0, MAX_COMPARED);
  return twins.some((twin) => {
    const url = twin.localName === element.localName && urlIn(twin, attribute);
    return url && hasShape(shape, url) && !hasOwnHandling(twin) && isMarkedAsWrite(twin);
  });
}

/** Whether an id or a class is the page's own word, and not made from data. */
function isLastingName(name: string): boolean {
  return /^\D{1,40}$/.test(name) && !looksPrivate(name);
}

/** Returns the fields of a click from which a selector is made. */
export function describeElement(element: Element): Pick<Click, 'tag' | 'classes' | 'container'> {
  let container = element.parentElement?.closest('[id]');
  while (container && !isLastingName(container.getAttribute('id') ?? '')) {
    container = container.parentElement?.closest('[id]');
  }
  return {
    tag: element.localName,
    classes: [...element.classList]
      .filter((name) => isLastingName(name) && !STATE_CLASS.test(name))
      .slice(0, MAX_CLASSES),
    container: container?.getAttribute('id') ?? undefined,
  };
}

/** Returns the fields of a click that describe its URL. */
export function describeLink(link: Link): Pick<Click, 'attribute' | 'shape' | 'doubt'> {
  const { shape, doubt } = shapeOfLink(link.url);
  const { attribute } = link;
  // This says nothing against the other links of its shape.
  if (hasOwnHandling(link.element)) return { attribute, doubt: 'own handler' };
  const twinDoubt: Doubt | undefined =
    shape && hasWritingTwin(link, new RegExp(shape)) ? 'writes' : undefined;
  return { attribute, shape, doubt: doubt ?? twinDoubt };
}
