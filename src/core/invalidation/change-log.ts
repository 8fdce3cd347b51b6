// The latest changes of all pages, in localStorage. docs/format.md specifies the text.
import { createTabChannel } from '../../storage/browser/tab-channel';
import { inBrowser } from '../../storage/browser/web-storage';
import { checksum } from '../../storage/checksum';
import type { LoggedChange } from './change';

/** In characters, which is room for about a hundred writes to different URLs. */
const MAX_SIZE = 10_000;
/** What a line takes besides its body. */
const OVERHEAD = 30;
/** How many ids are remembered, so that news which comes twice is applied once. */
const MAX_SEEN = 2000;

export interface ChangeLog {
  /** Passes on what other pages have logged since the last look. The first look passes nothing. */
  poll(): void;
  append(change: Omit<LoggedChange, 'id'>): void;
  /** Oldest first, as of the last look. */
  changes(): LoggedChange[];
}

export function createChangeLog(
  now: () => number,
  onNews: (change: LoggedChange) => void,
): ChangeLog {
  /** By all but their id and time, so that a repeated change takes no more room. */
  const changes = new Map<string, LoggedChange>();
  const seen = new Set<string>();
  let size = 0;
  let lastText: string | null | undefined;
  let lastOwn: LoggedChange | undefined;
  let mayBeOverwritten = false;

  const channel = createTabChannel((text, previous) => {
    if (lastText === undefined) poll(previous);
    merge(text, true);
    if (mayBeOverwritten && restore()) mayBeOverwritten = false;
  });

  function list(): LoggedChange[] {
    return [...changes.values()];
  }

  function drop(body: string): void {
    if (changes.delete(body)) size -= body.length + OVERHEAD;
  }

  function add(change: LoggedChange): void {
    const body = JSON.stringify({ ...change, id: 0, at: 0 });
    for (const id of seen.add(change.id)) if (seen.size <= MAX_SEEN || !seen.delete(id)) break;
    for (const covered of change.terms ? [body] : changes.keys()) drop(covered);
    changes.set(body, change);
    size += body.length + OVERHEAD;
  }

  /** Folds the oldest changes into one that covers everything up to their time. */
  function shorten(limit: number): void {
    let summary: LoggedChange | undefined;
    for (const [body, { id, at }] of changes) {
      if (size <= limit) break;
      summary = { id, at: Math.max(at, summary?.at ?? at), summary: true };
      drop(body);
    }
    if (summary) [summary, ...list()].forEach(add);
  }

  function merge(text: string, isNews: boolean): void {
    const json = text.slice(7);
    const incoming: LoggedChange[] = text.startsWith(checksum(json))
      ? (JSON.parse(json) as LoggedChange[])
      : [{ id: checksum(text), at: now(), summary: true }];
    const news = incoming.filter(({ id }) => !seen.has(id));
    news.forEach(add);
    // A little slack, so that a summary is never folded on its own.
    if (size > MAX_SIZE) shorten(MAX_SIZE * 0.8);
    if (isNews) news.forEach(onNews);
  }

  function poll(text = channel.read()): void {
    if (text === lastText) return;
    const isNews = lastText !== undefined;
    lastText = text;
    if (text) merge(text, isNews);
  }

  function save(): boolean {
    const json = JSON.stringify(list());
    return channel.write(checksum(json) + json);
  }

  /** localStorage has no locks, and a page can clear it, so this page's change can go missing. */
  function restore(): boolean {
    if (!lastOwn) return false;
    poll();
    return list().includes(lastOwn) && !lastText?.includes(lastOwn.id) && save();
  }

  if (inBrowser) addEventListener('pagehide', restore);

  return {
    poll,
    changes: list,
    append(change) {
      poll();
      add((lastOwn = { id: Math.random().toString(36).slice(2), ...change }));
      mayBeOverwritten = true;
      if (size > MAX_SIZE) shorten(MAX_SIZE * 0.8);
      if (save() || !channel.read()) return;
      // The shortest log fits in the place of any other.
      shorten(0);
      save();
    },
  };
}
