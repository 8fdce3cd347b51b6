// Observes forms, links, frames and navigations by script. A script never sees their responses. So
// each is reported when it is sent, and again at each sign that its response may have come.
import type { SentRequest } from '../../core/hooks';
import type { ResponseHead } from '../../core/http/reply';
import { resolveUrl } from '../../core/keys/url';
import { ignoringErrors, listenerFor, requestTo, wrap, type Observer } from './observer';

/** Used in place of a response that no script can see. */
const UNKNOWN_OUTCOME: ResponseHead = { status: 200, headers: '' };

const FRAMES = 'iframe,frame';

/** The part of the Navigation API's `navigate` event that is used here. */
interface NavigateEvent extends Event {
  destination: { url: string; sameDocument: boolean };
  formData: FormData | null;
  sourceElement?: Element | null;
}

/**
 * Uses the prototype's method, because an element's id, a form's field or a global can shadow
 * `node.matches`.
 */
function matches(node: unknown, selector: string): node is Element {
  return !!ignoringErrors(() => Element.prototype.matches.call(node, selector));
}

function pageLoadOf(url: unknown, handle: object, via: 'link' | 'navigation'): SentRequest {
  return { ...requestTo('get', url), handle, via };
}

/** Reports the page's forms, links, frames and navigations to `observer`. */
export function observeNavigations(observer: Observer): void {
  const { signal } = observer;
  const listen = listenerFor(signal);
  const sent = new Map<string, { request: SentRequest; target: string; isAway: boolean }>();
  /** The clicks and navigations that a later handler may still cancel. */
  const cancellable = new Map<Event, () => void>();
  /** The form of the last `submit` event or `submit()` call, until the form has been sent. */
  let submission: { form: unknown; event?: SubmitEvent } | undefined;

  function report(request: SentRequest): boolean {
    const end = observer.follow(request);
    end?.(navigator.onLine ? UNKNOWN_OUTCOME : undefined);
    return !!end;
  }

  function send(request: SentRequest, given?: string | null): void {
    const target = given || document.querySelector<HTMLBaseElement>('base[target]')?.target || '';
    if (report(request)) sent.set(target + request.url, { request, target, isAway: !!target });
  }

  /**
   * `formdata` is the only sign that a form is really sent, but `new FormData(form)` fires it too.
   */
  function onFormData({ target, formData }: FormDataEvent): void {
    const { form, event } = submission ?? {};
    // If `submit` is still being dispatched, a handler is only reading the form.
    if (form !== target || event?.currentTarget || event?.defaultPrevented) return;
    submission = undefined;
    // Reads attributes, because a field shadows the form's property of the same name.
    const attribute = (name: string): string | null =>
      event?.submitter?.getAttribute(`form${name}`) ??
      Element.prototype.getAttribute.call(form, name);
    const method = attribute('method')?.toLowerCase();
    const url = resolveUrl(attribute('action') || document.URL);
    if (!url || method === 'dialog') return;
    const isPost = method === 'post';
    if (!isPost) url.search = String(new URLSearchParams(formData as never));
    const request = requestTo(isPost ? method : 'get', url);
    send(
      { ...request, data: isPost ? formData : undefined, handle: form as Element, via: 'form' },
      attribute('target'),
    );
  }

  function onSubmit(event: SubmitEvent): void {
    // A `submit` event that a script has dispatched sends nothing.
    if (event.isTrusted) submission = { form: event.target, event };
  }

  /** Listens for forms in the node's own root, because their events do not leave a shadow root. */
  function listenAround(node: EventTarget | undefined): void {
    const root = ignoringErrors(() => Node.prototype.getRootNode.call(node)) ?? document;
    listen(root, 'submit', onSubmit);
    listen(root, 'formdata', onFormData);
  }

  /**
   * Reports the events that no handler has cancelled. Also runs at `pagehide`, which can come
   * before the timer.
   */
  function followUncancelled(): void {
    for (const [event, follow] of cancellable) {
      if (!event.defaultPrevented && !signal.aborted) follow();
    }
    cancellable.clear();
  }

  function sendUnlessCancelled(event: Event, request: SentRequest, target?: string | null): void {
    cancellable.set(event, () => send(request, target));
    setTimeout(followUncancelled);
  }

  function onClick(event: MouseEvent): void {
    const path = event.composedPath();
    listenAround(path[0]);
    const link = path.find((node) => matches(node, 'a[href],area[href]'));
    if (!link || event.button > 1) return;
    const request = pageLoadOf(link.getAttribute('href'), link, 'link');
    sendUnlessCancelled(event, request, link.getAttribute('target'));
  }

  /** A script has sent the page elsewhere. Links and forms have their own listeners. */
  function onNavigate(event: NavigateEvent): void {
    const { destination, sourceElement, formData } = event;
    if (destination.sameDocument || (sourceElement ?? formData)) return;
    sendUnlessCancelled(event, pageLoadOf(destination.url, event, 'navigation'));
  }

  /** The frame's `src` may have redirected, and a script may have sent the frame elsewhere. */
  function reportFrame(frame: HTMLIFrameElement): void {
    const current = ignoringErrors(() => frame.contentWindow?.location.href);
    for (const url of new Set([frame.src, current])) {
      if (url) report(pageLoadOf(url, frame, 'navigation'));
    }
  }

  listenAround(document);
  listen(window, 'keydown', (event) => listenAround(event.composedPath()[0]));
  listen(window, 'click', onClick);
  listen(window, 'auxclick', onClick);
  // Support: browsers without the Navigation API, and pages with a variable of this name.
  const { navigation } = globalThis as { navigation?: EventTarget };
  ignoringErrors(() => navigation && listen(navigation, 'navigate', onNavigate));
  wrap(HTMLFormElement.prototype, 'submit', signal, (proceed, form: HTMLFormElement) => {
    listenAround(form);
    const outer = submission;
    submission = { form };
    try {
      return proceed();
    } finally {
      submission = outer;
    }
  });

  listen(document, 'load', ({ target: frame }) => {
    if (!matches(frame, FRAMES)) return;
    reportFrame(frame as HTMLIFrameElement);
    for (const { request, target } of sent.values()) {
      if (target && target === (frame as HTMLIFrameElement).name) report(request);
    }
  });
  listen(window, 'focus', (event) => {
    for (const each of event.target === window ? sent.values() : []) {
      if (each.isAway) report(each.request);
      each.isAway = false;
    }
  });
  listen(window, 'pagehide', () => {
    followUncancelled();
    // A frame may not have finished loading.
    document.querySelectorAll<HTMLIFrameElement>(FRAMES).forEach(reportFrame);
    for (const { request } of sent.values()) report(request);
    sent.clear();
  });
  // The link that led here may have been on a page without the script.
  report(pageLoadOf(document.URL, document, 'link'));
}

function navigationEntry(): PerformanceNavigationTiming | undefined {
  return performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming | undefined;
}

/** A delete link, a log-in, and a form on a page without the script all end in a redirect. */
export function cameByRedirect(): boolean {
  return !!navigationEntry()?.redirectCount;
}

/** Whether this page was loaded by a reload. */
export function cameByReload(): boolean {
  return navigationEntry()?.type === 'reload';
}
