import { globalObject, Object, String } from '../../../platform';
import type { RequestSettings } from '../jquery-api';

type Receiver = (data: unknown) => void;

const globals = globalObject as unknown as Record<string, unknown>;

/** Returns the global function that jQuery's prefilter has just set up for a JSONP request. */
export function jsonpReceiver({ dataTypes, jsonpCallback }: RequestSettings): Receiver | undefined {
  const isJsonp =
    dataTypes[0] === 'script' && dataTypes[1] === 'json' && typeof jsonpCallback === 'string';
  return isJsonp ? (globals[jsonpCallback] as Receiver | undefined) : undefined;
}

/**
 * Whether jQuery has generated the callback's name. It then sets a property of that name on the
 * settings.
 */
export function hasGeneratedName(settings: RequestSettings): boolean {
  return String(settings.jsonpCallback) in settings;
}

/**
 * Returns `text` with another callback name. A name that the page chose is replaced only in its own
 * parameter, since another parameter could have the same value.
 */
export function replaceCallbackName(settings: RequestSettings, text: string, name: string): string {
  const old = String(settings.jsonpCallback);
  if (hasGeneratedName(settings)) return text.split(old).join(name);
  const pair = `${String(settings.jsonp)}=`;
  return text.replace(/[^?&#]+/g, (part) => (part === pair + old ? pair + name : part));
}

/** Defines `receiver` as a global function. Returns the function that removes it. */
export function defineCallback(name: string, receiver: Receiver): () => void {
  const previous = globals[name];
  globals[name] = receiver;
  return () => {
    if (globals[name] !== receiver) return;
    if (previous) globals[name] = previous;
    else if (Object.getOwnPropertyDescriptor(globals, name)?.configurable) delete globals[name];
  };
}
