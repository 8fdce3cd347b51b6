import type { RequestSettings } from '../host';

type Receiver = (data: unknown) => void;

const globals = globalThis as unknown as Record<string, unknown>;

/** The function that jQuery's prefilter has just set up for a JSONP request. */
export function jsonpReceiver({ dataTypes, jsonpCallback }: RequestSettings): Receiver | undefined {
  const isJsonp =
    dataTypes[0] === 'script' && dataTypes[1] === 'json' && typeof jsonpCallback === 'string';
  return isJsonp ? (globals[jsonpCallback] as Receiver | undefined) : undefined;
}

/** jQuery marks the settings with a name that it made up. */
export function hasGeneratedName(settings: RequestSettings): boolean {
  return String(settings.jsonpCallback) in settings;
}

/** `text` with another callback name. A name that the page chose could also be the value of some parameter. */
export function rename(settings: RequestSettings, text: string, name: string): string {
  const old = String(settings.jsonpCallback);
  if (hasGeneratedName(settings)) return text.split(old).join(name);
  const pair = `${String(settings.jsonp)}=`;
  return text.replace(/[^?&#]+/g, (part) => (part === pair + old ? pair + name : part));
}

/** Puts `receiver` under a global name, and returns the function that takes it away. */
export function listen(name: string, receiver: Receiver): () => void {
  const previous = globals[name];
  globals[name] = receiver;
  return () => {
    if (globals[name] !== receiver) return;
    if (previous) globals[name] = previous;
    else Reflect.deleteProperty(globals, name);
  };
}
