// Finds out which element's click has begun a call of `$.ajax`, and what else that click has done.
import type { Host } from '../../../core/host';
import { isSafe } from '../../../core/http/message';
import { absoluteUrl, withoutFragment } from '../../../core/keys/url';
import {
  findIn,
  globalObject,
  Map,
  performance,
  setTimeout,
  startsWith,
  WeakMap,
} from '../../../platform';
import { matches } from '../../elements';
import { listenerFor, wrap } from '../../observers/observer';
import type { Click, Doubt } from '../log/click';
import { describeElement, describeLink, linksIn, type Link } from '../log/describe-link';
import { followSettings, queryAfter, type StartedCall } from './call-settings';
import { watchPointer } from './pointer-times';

/** A handler may begin its call this much later, as after an animation. In milliseconds. */
const MAX_DELAY = 500;
/** How many clicks without a call are remembered. A dialog's button may yet begin their call. */
const MAX_WAITING = 5;
/** How many of the target's ancestors may be the link. */
const MAX_DEPTH = 8;
/** How many values are remembered for this page's advice. */
const MAX_VALUES = 200;

const CLICKABLE = 'a, button, [role=button], [role=link], [role=tab]';

/** A click that is being dispatched, or whose call has yet to come. */
interface OpenClick {
  elements: Element[];
  /** The attributes as they were before the page's handlers ran. */
  links: Link[];
  at: number;
  /** False once the click's own task has ended. */
  isRunning: boolean;
  doubt?: Doubt;
  /** Whether a call has asked for one of `links`. */
  hasCall?: boolean;
  /** Whether a call has asked for another URL. Only the first such call stands for the click. */
  hasOtherCall?: boolean;
}

export interface Clicks {
  /** Returns the click that has begun a call, once that call has ended. */
  clickOf(jqXHR: object): Click | undefined;
  /** Returns a value that is not stored, if this page has seen it. */
  valueFor(digest: string): string | undefined;
}

interface Dependencies {
  host: Host;
  signal: AbortSignal;
  /** Notes a click that has asked the user or has written, and has read nothing. */
  onUnsent(url: string, click: Click): void;
}

/** Prefers a link that is the whole URL to one that the URL only begins with. */
function linkTo(url: string, { links }: OpenClick): Link | undefined {
  const rest = (link: Link): string | undefined => queryAfter(withoutFragment(link.url), url);
  return findIn(links, (link) => rest(link) === '') ?? findIn(links, rest);
}

/** Returns the clicks, and the function that each starting call has to be passed to. */
export function observeClicks({
  host,
  signal,
  onUnsent,
}: Dependencies): [Clicks, (call: StartedCall) => void] {
  const safely = host.faults.attempt;
  const leadOf = watchPointer(signal);
  const described = new WeakMap<object, () => Click>();
  const values = new Map<string, string>();
  /** The newest comes first. */
  let clicks: OpenClick[] = [];

  function remember(digest: string, text: string): void {
    if (values.size < MAX_VALUES) values.set(digest, text);
  }

  function describeClick(link: Link): Click {
    return { ...describeElement(link.element), ...describeLink(link), lead: leadOf(link.element) };
  }

  /** Returns the click that what happens now may be part of. */
  function latestClick(): OpenClick | undefined {
    const [open] = clicks;
    return open && (open.isRunning || performance.now() - open.at < MAX_DELAY) ? open : undefined;
  }

  /** A refused question leaves no request, and still tells what kind of link this is. */
  function endTask(open: OpenClick): void {
    open.isRunning = false;
    const { doubt, hasCall, links } = open;
    if (!doubt || hasCall) return;
    for (const link of links) {
      const click = describeClick(link);
      onUnsent(link.url, { ...click, doubt: click.doubt ?? doubt });
    }
  }

  function onClick(event: Event): void {
    const path = event.composedPath().slice(0, MAX_DEPTH);
    // A form's fields can hide its own members.
    const elements = path.filter((node) => matches(node, ':not(form, body, html)'));
    const open = { elements, links: linksIn(elements), at: performance.now(), isRunning: true };
    clicks = [open, ...clicks.filter(({ hasCall }) => !hasCall)].slice(0, MAX_WAITING);
    setTimeout(() => safely(() => endTask(open)));
  }

  function followRead(call: StartedCall, open: OpenClick, link: Link): void {
    const click = describeClick(link);
    const describeSettings = followSettings(call, withoutFragment(link.url), remember);
    open.hasCall = true;
    described.set(call.jqXHR, () => ({
      ...click,
      ...describeSettings(),
      doubt: open.doubt ?? click.doubt,
    }));
  }

  function onCall(call: StartedCall): void {
    const { type, url } = call.settings;
    const open = latestClick();
    if (!open) return;
    if (!isSafe(type) && open.isRunning) open.doubt ??= 'writes';
    const address = absoluteUrl(url);
    if (!/^get$/i.test(type) || !startsWith(address, 'http') || open.hasCall) return;
    const link = linkTo(address, open);
    if (link) return followRead(call, open, link);

    // The click may be on the button of a dialog, which an earlier click on a link has opened.
    for (const earlier of clicks.slice(1)) {
      const asker = !earlier.hasCall && linkTo(address, earlier);
      if (!asker || !matches(asker.element, CLICKABLE)) continue;
      earlier.doubt = 'asks';
      return followRead(call, earlier, asker);
    }

    const element = findIn(open.elements, (each) => matches(each, CLICKABLE)) ?? open.elements[0];
    if (!element || !open.isRunning || open.hasOtherCall) return;
    open.hasOtherCall = true;
    const click = {
      ...describeElement(element),
      obstacle: { cause: 'no attribute' as const },
      lead: leadOf(element),
    };
    described.set(call.jqXHR, () => click);
  }

  listenerFor(signal)(window, 'click', (event) => safely(() => onClick(event)));
  for (const question of ['confirm', 'prompt']) {
    wrap(globalObject, question, { signal, safely }, (proceed) => {
      const open = latestClick();
      if (open) open.doubt = 'asks';
      return proceed();
    });
  }

  return [
    { clickOf: (jqXHR) => described.get(jqXHR)?.(), valueFor: (digest) => values.get(digest) },
    onCall,
  ];
}
