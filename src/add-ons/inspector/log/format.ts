import { Math, startsWith } from '../../../platform';
import type { Row } from './row';

export function showTime(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(1)} s`;
  return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}

export function showAge(milliseconds: number): string {
  const minutes = Math.floor(milliseconds / 60_000);
  if (minutes < 100) return minutes < 1 ? 'under a minute' : `${minutes} min`;
  return minutes < 48 * 60 ? `${Math.round(minutes / 60)} h` : `${Math.round(minutes / 1440)} days`;
}

export function showSize(size: number): string {
  if (size < 1000) return `${size} B`;
  return size < 1e6 ? `${(size / 1000).toFixed(1)} kB` : `${(size / 1e6).toFixed(1)} MB`;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** Returns the URL without the page's own origin. */
export function showUrl(url: string): string {
  return startsWith(url, `${location.origin}/`) ? url.slice(location.origin.length) : url;
}

/** Describes a request in one line. The action is added, since POSTs often share one URL. */
export function showRequest({ method, url, action }: Row): string {
  return `${method} ${showUrl(url)}${action && !url.includes('?') ? ` ${action}` : ''}`;
}
