import { endpointNameOf, type Endpoint, type Verdict } from '../advice/endpoints';
import { badge, bar, button, caption, element } from './dom';
import { counted, showTime, showUrl } from './format';
import { createList } from './list';
import type { Source, Tab } from './tab';

const REASONS: Record<Verdict, string> = {
  cache: 'worth a route',
  write: 'looks like a write',
  heartbeat: 'a heartbeat, which the guard can ignore',
  poll: 'looks like a poll',
  token: 'seems to fetch a token',
  form: 'seems to fetch a form',
  'changes by itself': 'its answer has changed with no write between',
  'no repeats': 'a cache would not have answered it yet',
  'out of reach': 'its parameters cannot be read',
};

export function createAdviceTab(source: Source): Tab {
  let mostSaved = 1;

  function draw({ sample, rows, repeats, saved, verdict }: Endpoint): HTMLElement {
    const name = `${sample.method} ${showUrl(sample.origin + sample.path)} ${sample.action}`;
    const remark = `${counted(rows.length, 'call')}, ${repeats} with the same answer again: ${REASONS[verdict]}`;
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
        mostSaved,
      ].join(),
    draw,
  );

  return {
    title: 'Advice',
    element: element(
      'div',
      {},
      element('h3', {}, 'Endpoints, and the time that a cache would have saved'),
      list.element,
      element(
        'div.tools',
        {},
        element('h3', {}, 'The set-up'),
        result,
        button('Copy', () => void copy(), 'Copy the set-up'),
      ),
      code,
    ),
    update() {
      const analysis = source.analysis();
      mostSaved = analysis.endpoints[0]?.saved || 1;
      list.show(analysis.endpoints);
      // Writing the same text again would clear the user's selection.
      if (code.textContent !== analysis.code) code.textContent = analysis.code;
    },
  };
}
