// Forms and links. A script never sees their answers, so each is reported when it is sent, and
// again at each sign that its answer may have come.
import type { Head } from '../../core/http/reply';
import { resolveUrl } from '../../core/keys/url';
import type { SentRequest } from '../../core/moments';
import { harmlessly, listenerFor, requestTo, wrap, type Observer } from './observer';

/** Stands for an answer that cannot be seen. */
const UNSEEN: Head = { status: 200, headers: '' };

export function observeNavigations(observer: Observer): void {
  const { signal } = observer;
  const listen = listenerFor(signal);
  const sent = new Map<string, { request: SentRequest; target: string; isAway: boolean }>();
  const clicks = new Map<Event, () => void>();
  /** The form of the last `submit` event or call, until it has been sent. */
  let submission: { form: unknown; event?: SubmitEvent } | undefined;

  function report(request: SentRequest): boolean {
    const end = observer.follow(request);
    end?.(navigator.onLine ? UNSEEN : undefined);
    return !!end;
  }

  function send(request: SentRequest, given?: string | null): void {
    const target = given || document.querySelector<HTMLBaseElement>('base[target]')?.target || '';
    if (report(request)) sent.set(target + request.url, { request, target, isAway: !!target });
  }

  /** `formdata` is the one sign that a form really leaves, but `new FormData(form)` fires it too. */
  function onFormData({ target, formData }: FormDataEvent): void {
    const { form, event } = submission ?? {};
    // While it has a current target, a handler is reading the form.
    if (form !== target || event?.currentTarget || event?.defaultPrevented) return;
    submission = undefined;
    // Not its properties, which a field of the same name hides.
    const attribute = (name: string): string | null =>
      event?.submitter?.getAttribute(`form${name}`) ?? (form as Element).getAttribute(name);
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
    // One that a script has made sends nothing.
    if (event.isTrusted) submission = { form: event.target, event };
  }

  /** The events of a form do not leave a shadow root. */
  function listenAround(node: EventTarget | undefined): void {
    const root = (node as Partial<Node> | undefined)?.getRootNode?.() ?? document;
    listen(root, 'submit', onSubmit);
    listen(root, 'formdata', onFormData);
  }

  /** Once it is known whether a handler has cancelled a click. The page can be left before a timer fires. */
  function followLinks(): void {
    for (const [event, follow] of clicks) if (!event.defaultPrevented && !signal.aborted) follow();
    clicks.clear();
  }

  function onClick(event: MouseEvent): void {
    const path = event.composedPath() as Partial<HTMLAnchorElement>[];
    listenAround(path[0] as Node);
    const link = path.find((node) => node.matches?.('a[href],area[href]'));
    if (!link || event.button > 1) return;
    const request: SentRequest = { ...requestTo('get', link.href), handle: link, via: 'link' };
    clicks.set(event, () => send(request, link.target));
    setTimeout(followLinks);
  }

  listenAround(document);
  listen(window, 'keydown', (event) => listenAround(event.composedPath()[0]));
  listen(window, 'click', onClick);
  listen(window, 'auxclick', onClick);
  wrap(HTMLFormElement.prototype, 'submit', signal, (proceed, form: HTMLFormElement) => {
    harmlessly(() => listenAround(form));
    const outer = submission;
    submission = { form };
    try {
      return proceed();
    } finally {
      submission = outer;
    }
  });

  listen(document, 'load', ({ target: frame }) => {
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
    followLinks();
    for (const { request } of sent.values()) report(request);
    sent.clear();
  });
  // The link that has led here may have been on a page without the script.
  report({ ...requestTo('get', document.URL), handle: document, via: 'link' });
}

/** That is how a delete link, a log-in, or a form on a page without the script ends. */
export function cameByRedirect(): boolean {
  const [entry] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return !!entry?.redirectCount;
}
