import {
  addEventListener,
  Boolean,
  clearInterval,
  clearTimeout,
  setInterval,
  setTimeout,
  String,
} from '../../../platform';
import { pageStateOf } from '../../page-state';
import { createAdviceTab } from './advice-tab';
import { badge, button, element } from './dom';
import { createEntriesTab } from './entries-tab';
import { placeOpener } from './opener';
import { createRequestsTab } from './requests-tab';
import { addStyles } from './styles';
import type { Source } from './tab';
import { createWarningsTab } from './warnings-tab';

/** The minimum time between two redraws, in milliseconds. */
const DRAW_DELAY = 150;
/** The panel also redraws at this interval, because entries age without an event. */
const TICK = 5000;

export interface Panel {
  /** Redraws soon, if the panel is open. */
  redraw(): void;
}

/**
 * On a narrow screen the panel hides the page, so the Tab key must not lead there. A stop at each end
 * sends the focus to the other end. The styles show the stops only on such a screen.
 */
function keepFocusIn(panel: HTMLElement): void {
  function stopFor(end: 'shift' | 'pop'): HTMLElement {
    const stop = element('span.stop', { tabindex: '0' });
    stop.addEventListener('focus', () => {
      const controls = panel.querySelectorAll<HTMLElement>('button, input, summary, pre[tabindex]');
      const reachable = [...controls].filter((each) => each.offsetParent && each.tabIndex >= 0);
      reachable[end]()?.focus();
    });
    return stop;
  }
  panel.prepend(stopFor('pop'));
  panel.append(stopFor('shift'));
}

export function createPanel(source: Source, signal: AbortSignal): Panel {
  const tabs = [
    createRequestsTab(source),
    createEntriesTab(source, redraw),
    createAdviceTab(source),
    createWarningsTab(source),
  ];
  const tabButtons = tabs.map((tab, index) => button(tab.title, () => choose(index)));
  const content = element('div', { role: 'tabpanel' });
  const modes = element('span');
  const opener = button('', () => setOpen(true));
  const tabList = element('div', { role: 'tablist', 'aria-label': 'Views' }, ...tabButtons);
  const header = element(
    'header',
    {},
    element('h2', {}, 'Cache inspector'),
    modes,
    button('Reset', source.reset, 'Reset: forget all requests'),
    button('Hide', () => setOpen(false), 'Hide the inspector'),
  );
  const panel = element(
    'section.panel',
    { role: 'dialog', 'aria-label': 'Cache inspector', hidden: '' },
    header,
    tabList,
    content,
  );
  /** How far each view was scrolled. */
  const scrollTops: number[] = [];
  let chosen = 0;
  let timer: number | undefined;

  function draw(): void {
    clearTimeout(timer);
    timer = undefined;
    const active = [pageStateOf(source.host).trial && 'trial', source.outage.isOn() && 'outage']
      .filter(Boolean)
      .join(', ');
    opener.textContent = active ? `Cache: ${active}` : 'Cache';
    modes.replaceChildren(active && badge('stale', active));
    if (panel.hidden) placeOpener(opener);
    else tabs[chosen]?.update();
  }

  function redraw(): void {
    if (!signal.aborted) timer ??= setTimeout(draw, DRAW_DELAY);
  }

  function choose(index: number): void {
    scrollTops[chosen] = content.scrollTop;
    chosen = (index + tabs.length) % tabs.length;
    tabButtons.forEach((tab, i) => {
      tab.setAttribute('aria-selected', String(i === chosen));
      tab.tabIndex = i === chosen ? 0 : -1;
    });
    content.setAttribute('aria-label', tabs[chosen]?.title ?? '');
    content.replaceChildren(tabs[chosen]?.element ?? '');
    draw();
    content.scrollTop = scrollTops[chosen] ?? 0;
    tabButtons[chosen]?.focus();
  }

  function setOpen(isOpen: boolean): void {
    panel.hidden = !isOpen;
    opener.hidden = isOpen;
    if (isOpen) return choose(chosen);
    placeOpener(opener);
    opener.focus();
  }

  keepFocusIn(panel);
  opener.classList.add('opener');
  opener.setAttribute('aria-haspopup', 'dialog');
  for (const tab of tabButtons) tab.setAttribute('role', 'tab');
  tabList.addEventListener('keydown', (event) => {
    const places: Partial<Record<string, number>> = {
      ArrowRight: chosen + 1,
      ArrowLeft: chosen - 1,
      Home: 0,
      End: -1,
    };
    const place = places[event.key];
    if (place === undefined) return;
    event.preventDefault();
    choose(place);
  });
  panel.addEventListener('keydown', ({ key }) => key === 'Escape' && setOpen(false));

  const outer = document.createElement('ajax-cache-inspector');
  const root = outer.attachShadow({ mode: 'open' });
  addStyles(root);
  root.append(element('div.root', {}, opener, panel));
  // Keys that are typed in the panel must not trigger the page's shortcuts.
  for (const type of ['keydown', 'keypress', 'keyup']) {
    outer.addEventListener(type, (event) => event.stopPropagation());
  }

  // Outside the body, because a page may replace its body.
  function mount(): void {
    document.documentElement.append(outer);
    redraw();
  }
  if (document.readyState === 'loading') addEventListener('DOMContentLoaded', mount, { signal });
  else mount();
  for (const type of ['scroll', 'resize']) {
    addEventListener(type, () => panel.hidden && redraw(), {
      capture: true,
      passive: true,
      signal,
    });
  }
  const ticker = setInterval(redraw, TICK);
  signal.addEventListener('abort', () => {
    clearInterval(ticker);
    clearTimeout(timer);
    outer.remove();
  });
  draw();
  return { redraw };
}
