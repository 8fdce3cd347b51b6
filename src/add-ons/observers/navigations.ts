// Observes forms, links, frames and navigations by script. A script never sees their responses. So
// each is reported when it is sent, and again at each sign that its response may have come.
import type { Host, SentRequest } from '../../core/host';
import { resolveUrl } from '../../core/keys/url';
import { findIn, globalObject, Object, setTimeout, String, URLSearchParams } from '../../platform';
import { navigationEntry } from '../../storage/browser';
import { matches } from '../elements';
import { ignoringErrors, listenerFor, requestTo, wrap, type Observer } from './observer';

// No script sees these responses, so a status stands in for each.
/** The page or the frame goes on only when the server has answered. */
const ANSWERED = 200;
/** The server may still be working, while the user goes on here. */
const UNDER_WAY = 202;
/** The request may as well have failed. */
const UNKNOWN = 500;

const FRAMES = 'iframe,frame';
const LINKS = 'a,area';

/** The part of the Navigation API's `navigate` event that is used here. */
interface NavigateEvent extends Event {
  destination: { url: string; sameDocument: boolean };
  formData: FormData | null;
  sourceElement?: Element | null;
}

function pageLoadOf(url: unknown, handle: object, via: 'link' | 'navigation'): SentRequest {
  return { ...requestTo('get', url), handle, via };
}

/** Reports the page's forms, links, frames and navigations to `observer`. */
export function observeNavigations(host: Host, observer: Observer): void {
  const { Map, navigator, Set } = host.builtIns;
  const { signal, safely } = observer;
  const listen = listenerFor(signal);
  /** The methods of all forms and nodes. A form's field can hide a method of the same name. */
  const forms = Object.getPrototypeOf(document.createElement('form')) as HTMLFormElement;
  const sent = new Map<
    string,
    { request: SentRequest; target: string; status: number; isAway: boolean }
  >();
  /** The clicks and navigations that a later handler may still cancel. */
  const cancellable = new Map<Event, () => void>();
  /** The form of the last `submit` event or `submit()` call, until the form has been sent. */
  let submission: { form: unknown; event?: SubmitEvent } | undefined;

  let clicked: Element | undefined;

  const frames = (): HTMLIFrameElement[] => [
    ...document.querySelectorAll<HTMLIFrameElement>(FRAMES),
  ];

  function report(request: SentRequest, status = ANSWERED): boolean {
    // Offline, the request has probably failed, but that is not certain.
    const outcome = { status: navigator.onLine ? status : UNKNOWN, headers: '' };
    let end: ReturnType<Observer['follow']>;
    safely(() => (end = observer.follow(request))?.(outcome));
    return !!end;
  }

  function send(request: SentRequest, given?: string | null): void {
    const target = given || document.querySelector<HTMLBaseElement>('base[target]')?.target || '';
    const isAway = !/^(_self|_top|_parent|)$/.test(target);
    const isToFrame = frames().some(({ name }) => name === target);
    const status = !isAway ? ANSWERED : isToFrame ? UNKNOWN : UNDER_WAY;
    if (report(request, status)) {
      sent.set(target + request.url, { request, target, status, isAway });
    }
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
      event?.submitter?.getAttribute(`form${name}`) ?? forms.getAttribute.call(form, name);
    const method = attribute('method')?.toLowerCase();
    const url = resolveUrl(attribute('action') || location.href);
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
    const root = ignoringErrors(() => forms.getRootNode.call(node)) ?? document;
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

  function unlessCancelled(event: Event, follow: () => void): void {
    cancellable.set(event, follow);
    setTimeout(followUncancelled);
  }

  function onClick(event: MouseEvent): void {
    const path = event.composedPath();
    listenAround(path[0]);
    const link = findIn(path, (node) => matches(node, LINKS));
    if (!link || event.button > 1) return;
    clicked = link;
    // The address is read afterwards, since the link's own handler may set it.
    unlessCancelled(event, () => {
      const url = link.getAttribute('href');
      if (url !== null) send(pageLoadOf(url, link, 'link'), link.getAttribute('target'));
    });
  }

  /** A script has sent the page elsewhere. Forms, and links that were seen, have their own listeners. */
  function onNavigate(event: NavigateEvent): void {
    const { destination, sourceElement, formData } = event;
    // No listener hears the click on a link that is outside the document.
    const isUnseenLink = sourceElement !== clicked && matches(sourceElement, LINKS);
    if (destination.sameDocument || (!isUnseenLink && (sourceElement ?? formData))) return;
    unlessCancelled(event, () => send(pageLoadOf(destination.url, event, 'navigation')));
  }

  /** The frame's `src` may have redirected, and a script may have sent the frame elsewhere. */
  function reportFrame(frame: HTMLIFrameElement, status?: number): void {
    const current = ignoringErrors(() => frame.contentWindow?.location.href);
    for (const url of new Set([frame.src, current])) {
      if (url) report(pageLoadOf(url, frame, 'navigation'), status);
    }
  }

  listenAround(document);
  listen(window, 'keydown', (event) => listenAround(event.composedPath()[0]));
  listen(window, 'click', onClick);
  listen(window, 'auxclick', onClick);
  // Support: browsers without the Navigation API, and pages with a variable of this name.
  const { navigation } = globalObject as { navigation?: EventTarget };
  ignoringErrors(() => navigation && listen(navigation, 'navigate', onNavigate));
  wrap(forms, 'submit', observer, (proceed, form: HTMLFormElement) => {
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
    for (const { request, target, status } of sent.values()) {
      if (target && target === (frame as HTMLIFrameElement).name) report(request, status);
    }
  });
  listen(window, 'focus', (event) => {
    for (const each of event.target === window ? sent.values() : []) {
      if (each.isAway) report(each.request, each.status);
      each.isAway = false;
    }
  });
  listen(window, 'pagehide', () => {
    followUncancelled();
    // A frame may not have finished loading.
    for (const frame of frames()) reportFrame(frame, UNDER_WAY);
    for (const { request, status } of sent.values()) report(request, status);
    sent.clear();
  });
  // The link that led here may have been on a page without the script.
  report(pageLoadOf(location.href, document, 'link'));
}

/** A delete link, a log-in, and a form on a page without the script all end in a redirect. */
export function cameByRedirect(): boolean {
  return !!navigationEntry()?.redirectCount;
}

/** Whether this page was loaded by a reload. */
export function cameByReload(): boolean {
  return navigationEntry()?.type === 'reload';
}
