import { Math, navigator } from '../../../platform';
import { endpointNameOf, type Endpoint } from '../advice/endpoints';
import type { LinkGroup } from '../advice/links';
import { costOf, reasonFor, summaryOf, verdictOn } from '../advice/reasons';
import { counted, showTime, showUrl } from '../log/format';
import { badge, bar, button, caption, element, setFullBar } from './dom';
import { createList } from './list';
import type { Source, Tab } from './tab';

function drawLinks(group: LinkGroup): HTMLElement {
  const { selector, rows, wait, saved, call } = group;
  const figure = (name: string, time: number, kind: string): HTMLElement =>
    element(
      'div.measure',
      {},
      element('span', {}, name),
      bar(time, kind),
      element('span.figure', {}, showTime(time)),
    );
  return element(
    'div',
    {},
    element(
      'div.line',
      {},
      call ? badge('hit', 'press') : badge('sent', 'leave'),
      caption(selector, verdictOn(group)),
    ),
    figure(`${counted(rows.length, 'click')} waited`, wait, 'miss'),
    call && figure('A press saves', saved.press, 'hit'),
    call && figure('A hover saves', saved.hover, 'hit'),
  );
}

export function createAdviceTab(source: Source): Tab {
  function draw(endpoint: Endpoint): HTMLElement {
    const { sample, rows, repeats, hits, verdict } = endpoint;
    const name = `${sample.method} ${showUrl(sample.origin + sample.path)} ${sample.action}`;
    const remark = `${counted(rows.length, 'call')}, ${repeats} with the same answer again. ${reasonFor(endpoint)} ${costOf(endpoint) ?? ''}`;
    return element(
      'div.line',
      {},
      verdict === 'cache' ? badge('hit', 'cache') : badge('sent', 'leave'),
      caption(name, remark),
      bar(hits, verdict === 'cache' ? 'hit' : 'sent'),
      element('span.figure', {}, counted(hits, 'hit')),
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
      document.getSelection()?.selectAllChildren(code);
      result.textContent = 'Selected: copy it with the keyboard.';
    }
  }
  const list = createList<Endpoint>(
    'No call yet. Use the application as its users do, and come back to the same screens.',
    ({ sample }) => endpointNameOf(sample),
    draw,
  );

  const links = createList<LinkGroup>(
    'No click has begun a call yet.',
    ({ rows }) => rows[0]?.id ?? '',
    drawLinks,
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
      element('h3', {}, 'Links, and the time that an early request would have saved'),
      links.element,
      element('h3', {}, 'Endpoints, and the hits that a route would have had'),
      list.element,
    ),
    update() {
      const analysis = source.analysis();
      setFullBar(list.element, 1.25 * (analysis.endpoints[0]?.hits || 1));
      list.show(analysis.endpoints);
      setFullBar(links.element, 1.25 * Math.max(1, ...analysis.links.map(({ wait }) => wait)));
      links.show(analysis.links);
      summary.textContent = summaryOf(analysis.endpoints, analysis.links, analysis.rows).text;
      // Writing the same text again would clear the user's selection.
      if (code.textContent !== analysis.code) code.textContent = analysis.code;
    },
  };
}
