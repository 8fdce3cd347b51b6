import type { Entry, Store } from '../../../core/host';
import { Boolean, currentTime, Math, startsWith } from '../../../platform';
import { totalSize } from '../../../storage/content';
import { isFresh } from '../../../storage/index/record';
import { counted, showAge, showSize, showUrl } from '../log/format';
import { badge, button, caption, disclosure, element, facts, toggle } from './dom';
import { createList } from './list';
import type { Source, Tab } from './tab';

/** In characters. */
const MAX_BODY = 5000;

type Item = [Store, Entry];

async function showBody(store: Store, entry: Entry, target: HTMLElement): Promise<void> {
  const body = (await store.loadContent(entry))?.body;
  if (typeof body === 'string') {
    target.textContent = body.slice(0, MAX_BODY) + (body.length > MAX_BODY ? '\n[cut]' : '');
  } else {
    target.textContent = body
      ? `Binary data, ${showSize(entry.size)}`
      : 'It cannot be read on this page.';
  }
}

export function createEntriesTab({ host, outage }: Source, redraw: () => void): Tab {
  const { stores, changes, cache } = host;

  function draw([store, entry]: Item): HTMLElement {
    const { key, url, scope, size, tags, storedAt, method = 'GET' } = entry;
    const name = url ? `${method} ${showUrl(url)}` : key;
    const age = showAge(Math.max(currentTime() - storedAt, 0));
    const change = (lifetime?: number) => (): void => {
      changes.make({ scope, filter: { terms: { keys: [key] } }, lifetime });
      redraw();
    };
    const remark = [
      `${age} old`,
      scope && `scope ${scope}`,
      tags.length > 0 && `tags ${tags.slice(0, 5).join(', ')}`,
    ];
    const summary = [
      badge(isFresh(entry, currentTime()) ? 'fresh' : 'stale'),
      caption(name, remark.filter(Boolean).join(', ')),
      element('span.figure', {}, showSize(size)),
    ];
    return disclosure(summary, () => {
      const body = element('pre', { tabindex: '0', 'aria-label': 'Body' });
      void showBody(store, entry, body);
      return [
        element(
          'div.tools',
          {},
          button('Remove', change(), `Remove ${name}`),
          button('Expire', change(0), `Expire ${name}`),
        ),
        facts([
          ['Key', key],
          ['Scope', scope],
          ['Tags', tags.join(', ')],
          ['Body', body],
        ]),
      ];
    });
  }

  const search = element('input', {
    type: 'search',
    placeholder: 'Search keys, tags and scopes',
    'aria-label': 'Search the entries',
  });
  search.addEventListener('input', redraw);
  search.addEventListener('keydown', (event) => {
    if (event.key !== 'Escape' || !search.value) return;
    // This Escape only empties the search. The next one closes the panel.
    event.stopPropagation();
    search.value = '';
    redraw();
  });
  const [outageSwitch, outageBox] = toggle('Play an outage', (isOn) => {
    outage.set(isOn);
    redraw();
  });
  const totals = element('p.note');
  const list = createList<Item>(
    'No entry to show.',
    // An entry that has been replaced, renewed or expired gets a new line.
    ([, { stamp, expiresAt }]) => stamp + expiresAt,
    draw,
  );

  return {
    title: 'Entries',
    element: element(
      'div',
      {},
      element(
        'div.tools',
        {},
        search,
        outageSwitch,
        button('Clear all', () => void cache.clear().then(redraw)),
      ),
      totals,
      list.element,
    ),
    update() {
      const wanted = search.value.toLowerCase();
      stores.all().forEach(changes.applyPendingChanges);
      // The cache's internal entries are in scopes that begin with a null character.
      const all = stores
        .all()
        .flatMap((store) => store.scan().map((entry): Item => [store, entry]))
        .filter(([, { scope }]) => !startsWith(scope, '\0'));
      const found = all.filter(
        ([, { key, url, scope, tags }]) =>
          !wanted || [key, url, scope, ...tags].some((text) => text.toLowerCase().includes(wanted)),
      );
      outageBox.checked = outage.isOn();
      totals.textContent = `${counted(all.length, 'entry', 'entries')}, ${showSize(totalSize(all.map(([, entry]) => entry)))}`;
      list.show(found.sort(([, a], [, b]) => b.storedAt - a.storedAt || (a.id < b.id ? -1 : 1)));
    },
  };
}
