import { endpointNameOf, type Endpoint } from '../advice/endpoints';
import { costOf, reasonFor, summaryOf } from '../advice/reasons';
import { badge, bar, button, caption, element } from './dom';
import { counted, showTime, showUrl } from './format';
import { createList } from './list';
import type { Source, Tab } from './tab';

export function createAdviceTab(source: Source): Tab {
  let mostSaved = 1;

  function draw(endpoint: Endpoint): HTMLElement {
    const { sample, rows, repeats, saved, verdict } = endpoint;
    const name = `${sample.method} ${showUrl(sample.origin + sample.path)} ${sample.action}`;
    const remark = `${counted(rows.length, 'call')}, ${repeats} with the same answer again. ${reasonFor(endpoint)} ${costOf(endpoint) ?? ''}`;
    return element(
      'div.line',
      {},
      verdict === 'cache' ? badge('hit', 'cache') : badge('sent', 'leave'),
      caption(name, remark),
      bar(saved / mostSaved, verdict === 'cache' ? 'hit' : 'sent'),
      element('span.figure', {}, showTime(saved)),
    );
  }

  const code = element('pre.code', { tabindex: '0', 'aria-label': 'The set-up' });
  const summary = element('p.note');
  const result = element('span.note', { role: 'status' });
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(code.textContent);
      result.textContent = 'Copied.';
    } catch {
      // Support: plain http, which has no clipboard for scripts.
      getSelection()?.selectAllChildren(code);
      result.textContent = 'Selected: copy it with the keyboard.';
    }
  }
  const list = createList<Endpoint>(
    'No call yet. Use the application as its users do, and come back to the same screens.',
    (each) =>
      [
        endpointNameOf(each.sample),
        each.rows.length,
        each.repeats,
        each.verdict,
        each.saved,
        each.hitsLost,
        mostSaved,
      ].join(),
    draw,
  );

  return {
    title: 'Advice',
    element: element(
      'div',
      {},
      element(
        'div.tools',
        {},
        element('h3', {}, 'The set-up'),
        result,
        button('Copy', () => void copy(), 'Copy the set-up'),
      ),
      summary,
      code,
      element('h3', {}, 'Endpoints, and the time that a cache would have saved'),
      list.element,
    ),
    update() {
      const analysis = source.analysis();
      mostSaved = analysis.endpoints[0]?.saved || 1;
      list.show(analysis.endpoints);
      summary.textContent = summaryOf(analysis.endpoints, analysis.rows).text;
      // Writing the same text again would clear the user's selection.
      if (code.textContent !== analysis.code) code.textContent = analysis.code;
    },
  };
}
