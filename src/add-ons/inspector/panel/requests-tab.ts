import { Boolean, Date, findIn, Math, Object } from '../../../platform';
import { counted, showRequest, showTime } from '../log/format';
import { isCall, isFromCache, type Row } from '../log/row';
import { badge, bar, caption, disclosure, element, facts, setFullBar, type Child } from './dom';
import { createList } from './list';
import type { Source, Tab } from './tab';

/**
 * Returns the time that fills a bar, in milliseconds: a round one, well above most of the requests.
 * The slowest tenth is left out, or one long poll would flatten all the other bars.
 */
function fullBarFor(rows: Row[]): number {
  const times = rows.map(({ time }) => time).sort((a, b) => a - b);
  const wanted = Math.max(1.5 * (times[Math.floor(times.length * 0.9)] ?? 0), 100);
  const unit = 10 ** Math.floor(Math.log10(wanted));
  return unit * (findIn([1, 2, 5], (step) => unit * step >= wanted) ?? 10);
}

function kindOfRow(row: Row): string {
  if (row.wrongSince !== undefined) return 'wrong';
  if (row.wouldHit) return 'would hit';
  if (row.isWrite) return 'write';
  if (isFromCache(row) || row.status === undefined) return row.cacheStatus ?? 'link';
  return !row.status || row.status >= 400 ? 'failed' : (row.cacheStatus ?? 'sent');
}

function lines(texts: string[] = []): Child {
  return texts.length > 0 && element('pre', {}, texts.join('\n'));
}

export function createRequestsTab(source: Source): Tab {
  function draw(row: Row): HTMLElement {
    const kind = kindOfRow(row);
    const entries = counted(row.removed ?? 0, 'entry', 'entries');
    const removed =
      row.removed !== undefined && (row.isInDoubt ? `made ${entries} stale` : `removed ${entries}`);
    const copy = row.isCopy && 'a copy from a pack';
    const remark = [!isCall(row) && `by ${row.via}`, copy, row.missed, removed]
      .filter(Boolean)
      .join(', ');
    const summary = [
      badge(kind),
      caption(showRequest(row), remark),
      bar(row.time, kind),
      element('span.figure', {}, showTime(row.time)),
    ];
    return disclosure(summary, () => {
      const details = source.detailsOf(row);
      return [
        facts([
          ['URL', details?.url ?? row.url],
          ['Made by', row.via],
          ['Ended', new Date(row.at).toLocaleTimeString()],
          ['Status', row.status?.toString()],
          ['Route', row.route],
          ['Missed', row.missed],
          [
            'Parameters',
            lines(
              details?.parameters.map((pair) => pair.join(' = ')) ?? Object.keys(row.parameters),
            ),
          ],
          [row.isInDoubt ? 'Made stale' : 'Removed', lines(details?.removedKeys)],
        ]),
        !details && element('p.note', {}, 'Values are known only on the page that sent them.'),
      ];
    });
  }

  const totals = element('p.note');
  const list = createList<Row>(
    'No request yet. Use the page, and they will appear here.',
    ({ id }) => id,
    draw,
  );
  return {
    title: 'Requests',
    element: element('div', {}, totals, list.element),
    update() {
      const rows = source.rows().reverse();
      const writes = rows.filter(({ isWrite }) => isWrite).length;
      const fullBar = fullBarFor(rows);
      setFullBar(list.element, fullBar);
      totals.hidden = !rows.length;
      totals.textContent = `${counted(rows.length, 'request')}: ${rows.filter(isFromCache).length} from the cache, ${counted(writes, 'write')}. A full bar is ${showTime(fullBar)}.`;
      list.show(rows);
    },
  };
}
