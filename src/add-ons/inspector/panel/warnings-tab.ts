import { pageStateOf } from '../../page-state';
import type { Analysis, WrongHit } from '../advice/analysis';
import { counted, showRequest, showUrl } from '../log/format';
import type { Difference } from '../recording/trial';
import { badge, caption, disclosure, element, facts } from './dom';
import { createList } from './list';
import type { Source, Tab } from './tab';

function showDifference({ before, cached, server, after }: Difference): HTMLElement {
  return facts([
    ['The cache', element('pre', {}, before, element('del', {}, cached), after)],
    ['The server', element('pre', {}, before, element('ins', {}, server), after)],
  ]);
}

/** The warnings, and the wrong hits of a trial. */
export function createWarningsTab(source: Source): Tab {
  function drawWrong({ row, writes }: WrongHit): HTMLElement {
    const remark = writes.length
      ? `after ${counted(writes.length, 'write')}`
      : 'after no write of this browser';
    return disclosure([badge('wrong'), caption(showRequest(row), remark)], () => {
      const difference = source.detailsOf(row)?.difference;
      return [
        facts([
          [
            'Writes',
            writes.length > 0 &&
              element(
                'pre',
                {},
                writes.map((write) => `${showRequest(write)}, by ${write.via}`).join('\n'),
              ),
          ],
        ]),
        difference
          ? showDifference(difference)
          : element(
              'p.note',
              {},
              'Bodies are not stored, so the difference shows only on the page that found it.',
            ),
      ];
    });
  }

  const warnings = createList<Analysis['warnings'][number]>(
    'No warning.',
    ({ url, message }) => url + message,
    ({ url, message }) =>
      element(
        'div.line',
        {},
        badge('stale', 'check'),
        element(
          'span.name.whole',
          {},
          element('code', {}, showUrl(url)),
          element('span', {}, message),
        ),
      ),
  );
  const wrong = createList<WrongHit>('None.', ({ row }) => row.id, drawWrong);
  const trialNote = element('p.note');

  return {
    title: 'Warnings',
    element: element(
      'div',
      {},
      warnings.element,
      element('h3', {}, 'Wrong hits in a trial'),
      trialNote,
      wrong.element,
    ),
    update() {
      const analysis = source.analysis();
      const tried = analysis.rows.filter(({ wouldHit }) => wouldHit).length;
      wrong.element.hidden = !tried;
      trialNote.textContent =
        tried || pageStateOf(source.host).trial
          ? `${counted(tried, 'hit')} compared with the server's answer.`
          : 'No trial has run. Call inspect({ trial: true }) to compare each hit with the server.';
      warnings.show(analysis.warnings);
      wrong.show(analysis.wrong.slice().reverse());
    },
  };
}
