// The only module that names the platform's globals. An old page may declare its own `URL`, `Map` or
// `Node`, so all other modules import the real ones from here. `window`, `document` and `location`
// need no import, because no page can replace them.

type Globals = typeof globalThis;

/** The global object of the page, the worker or the server. */
export const globalObject: Globals =
  typeof globalThis === 'object' && globalThis?.globalThis === globalThis ? globalThis : window;

/** False in a worker and on a server. */
export const hasDocument = 'document' in globalObject;

// The language's own syntax leads to these built-ins, whatever the page has done with their names.

/* @__NO_SIDE_EFFECTS__ */
function classOf<Class>(makeSample: () => unknown): Class {
  try {
    return (makeSample() as object).constructor as Class;
  } catch (error) {
    return (error as object).constructor as Class;
  }
}

export const Object = classOf<ObjectConstructor>(() => ({}));
export const Array = classOf<ArrayConstructor>(() => []);
export const String = classOf<StringConstructor>(() => '');
export const Number = classOf<NumberConstructor>(() => 0);
export const Boolean = classOf<BooleanConstructor>(() => true);
export const RegExp = classOf<RegExpConstructor>(() => /a/);
export const Promise = classOf<PromiseConstructor>(async () => 0);
const Symbol = classOf<SymbolConstructor>(() => Object.getOwnPropertySymbols(Array.prototype)[0]);

// Asking `null` for its class throws a TypeError. That is left until an error is needed, because an
// open debugger makes a throw slow.

export function createTypeError(message: string): TypeError {
  return new (classOf<TypeErrorConstructor>(() => null))(message);
}

export function createError(message: string): Error {
  return new (Object.getPrototypeOf(classOf(() => null)) as ErrorConstructor)(message);
}

/**
 * Returns a new symbol, or with a `name` the one that all scripts share. The result's type is the
 * only one that fits a `unique symbol`.
 */
/* @__NO_SIDE_EFFECTS__ */
export function createSymbol(name?: string): never {
  return (name ? Symbol.for(name) : Symbol()) as never;
}

/** Returns a function that stands in for a missing built-in, and throws an error that names it. */
function standIn<Name extends keyof Globals>(name: Name): Globals[Name] {
  return function () {
    throw createError(`this page has replaced ${name}, or lacks it`);
  } as Globals[Name];
}

/** Takes a built-in from a new, empty frame, which is removed at once. */
function borrow<Name extends keyof Globals>(name: Name): Globals[Name] | undefined {
  let frame: HTMLIFrameElement | undefined;
  try {
    frame = document.documentElement.appendChild(document.createElement('iframe'));
    const property = Object.getOwnPropertyDescriptor(frame.contentWindow, name);
    // A getter, such as that of `performance`, can return this window's own object.
    return (property?.get?.call(globalObject) ?? property?.value) as Globals[Name];
  } catch {
    // A worker has no frames, and a sandboxed page cannot look into one.
    return undefined;
  } finally {
    frame?.remove();
  }
}

/**
 * Returns the page's global if that is the real one, and else a borrowed one. The real one has the
 * static `member`. Without `member`, it is a class whose type tag is `name`.
 */
/* @__NO_SIDE_EFFECTS__ */
function findOrBorrow<Name extends keyof Globals>(name: Name, member?: PropertyKey): Globals[Name] {
  const found = Object(globalObject[name]) as { prototype?: Record<symbol, unknown> };
  const isReal = member ? member in found : found.prototype?.[Symbol.toStringTag] === name;
  return isReal ? (found as Globals[Name]) : (borrow(name) ?? standIn(name));
}

/**
 * The engine creates its collections when it loads, which must not throw. So the stand-in for a
 * collection throws only when one of its objects is used.
 */
/* @__NO_SIDE_EFFECTS__ */
function collection<Name extends 'Map' | 'Set'>(name: Name): Globals[Name] {
  const found = findOrBorrow(name);
  if ('has' in found.prototype) return found;
  return function () {
    return { add: found, get: found, has: found, set: found };
  } as unknown as Globals[Name];
}

/** Old libraries bring a `JSON` of their own, whose `stringify` may leave out what a key needs. */
/* @__NO_SIDE_EFFECTS__ */
function findJson(): Globals['JSON'] {
  return findOrBorrow('JSON', Symbol.toStringTag);
}

export const Map = collection('Map');
export const Set = collection('Set');
export const WeakMap = findOrBorrow('WeakMap');
export const WeakSet = findOrBorrow('WeakSet');
export const ArrayBuffer = findOrBorrow('ArrayBuffer');
/** Support: Chromium, where a borrowed URL has no `searchParams`. Use `URLSearchParams`. */
export const URL = findOrBorrow('URL');
export const URLSearchParams = findOrBorrow('URLSearchParams');
export const TextDecoder = findOrBorrow('TextDecoder');
export const Uint8Array = findOrBorrow('Uint8Array', 'BYTES_PER_ELEMENT');
export const Int32Array = findOrBorrow('Int32Array', 'BYTES_PER_ELEMENT');
export const Date = findOrBorrow('Date', 'UTC');
export const JSON = findJson();
export const Math = findOrBorrow('Math', 'imul');
export const Proxy = findOrBorrow('Proxy', 'revocable');
export const navigator = findOrBorrow('navigator', 'userAgent');
export const performance = findOrBorrow('performance', 'timeOrigin');

/**
 * Returns the page's class if its objects have `member`. These classes cannot be borrowed, because
 * they stop working when their frame is removed.
 */
/* @__NO_SIDE_EFFECTS__ */
function find<Name extends keyof Globals>(name: Name, member: string): Globals[Name] | undefined {
  const found = Object(globalObject[name]) as { prototype?: object };
  return member in Object(found.prototype) ? (found as Globals[Name]) : undefined;
}

/* @__NO_SIDE_EFFECTS__ */
function need<Name extends keyof Globals>(name: Name, member: string): Globals[Name] {
  return find(name, member) ?? standIn(name);
}

// The code that uses one of these has a way to do without it.
export const BroadcastChannel = find('BroadcastChannel', 'postMessage');
export const PerformanceObserver = find('PerformanceObserver', 'takeRecords');
export const TextEncoder = find('TextEncoder', 'encodeInto');

export const AbortController = need('AbortController', 'abort');
export const Blob = need('Blob', 'slice');
export const CSSStyleSheet = need('CSSStyleSheet', 'replaceSync');
export const DOMParser = need('DOMParser', 'parseFromString');
export const File = need('File', 'lastModified');
export const FileReader = need('FileReader', 'readAsText');
export const Headers = need('Headers', 'append');
export const MessageChannel = need('MessageChannel', 'port1');
export const ReadableStream = need('ReadableStream', 'getReader');
export const Request = need('Request', 'arrayBuffer');
export const Response = need('Response', 'arrayBuffer');
export const XMLSerializer = need('XMLSerializer', 'serializeToString');

/**
 * Returns a function that calls the global of this name. The global is read at each use, since
 * tracers and fake timers replace it on purpose.
 */
/* @__NO_SIDE_EFFECTS__ */
function latest<Name extends keyof Globals>(name: Name): Globals[Name] {
  const atLoad = typeof globalObject[name] === 'function' ? globalObject[name] : standIn(name);
  return ((...parameters: unknown[]): unknown => {
    const found: unknown = globalObject[name];
    return (
      (typeof found === 'function' ? found : atLoad) as (...parameters: unknown[]) => unknown
    )(...parameters);
  }) as Globals[Name];
}

export const setTimeout = latest('setTimeout');
export const setInterval = latest('setInterval');
export const fetch = latest('fetch');
export const atob = latest('atob');
export const btoa = latest('btoa');

/** Like `latest`, but never throws. A timer that is not cleared finds that it is not needed. */
/* @__NO_SIDE_EFFECTS__ */
function clearer(name: 'clearTimeout' | 'clearInterval'): (timer: number | undefined) => void {
  const clear = latest(name);
  return (timer) => {
    try {
      if (timer !== undefined) clear(timer);
    } catch {
      // The timer stays.
    }
  };
}

export const clearTimeout = clearer('clearTimeout');
export const clearInterval = clearer('clearInterval');

/**
 * `Array.prototype.find`. Many old pages have a method of their own under that name, which searches
 * for a value and returns its position.
 */
export function findIn<Item, Found extends Item>(
  items: Iterable<Item>,
  test: (item: Item) => item is Found,
): Found | undefined;
export function findIn<Item>(
  items: Iterable<Item>,
  test: (item: Item) => unknown,
): Item | undefined;
export function findIn<Item>(
  items: Iterable<Item>,
  test: (item: Item) => unknown,
): Item | undefined {
  for (const item of items) if (test(item)) return item;
  return undefined;
}

// Many old pages have their own `startsWith` and `endsWith`, which take the argument for a RegExp, or
// are wrong about an empty one.

export function startsWith(text: string | null | undefined, start: string): boolean {
  return text?.slice(0, start.length) === start;
}

export function endsWith(text: string, end: string): boolean {
  return text.slice(text.length - end.length) === end;
}

/** Returns a value's type tag, such as `Blob`. `instanceof` fails on objects made in another frame. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Returns the time in epoch milliseconds. Support: Datejs, whose `Date.now` returns a Date. */
export function currentTime(): number {
  return +globalObject.Date?.now?.() || +new Date();
}

/** Test runners lack the global of this name, or hold its callbacks back along with the timers. */
export function queueMicrotask(action: () => unknown): void {
  void Promise.resolve().then(action);
}

/** Calls a method that a window inherits. A page's own function of that name only hides it. */
/* @__NO_SIDE_EFFECTS__ */
function inherited<Name extends keyof EventTarget>(name: Name): Globals[Name] {
  return ((...parameters: unknown[]): unknown => {
    const prototype = Object.getPrototypeOf(globalObject) as Partial<Globals>;
    const method = (prototype[name] ?? globalObject[name]) as (...parameters: unknown[]) => unknown;
    return method.apply(globalObject, parameters);
  }) as Globals[Name];
}

export const addEventListener = inherited('addEventListener');
export const removeEventListener = inherited('removeEventListener');

/** Writes a line to the console, if the page has left one. */
export function writeToConsole(level: 'debug' | 'warn' | 'error', ...parts: unknown[]): void {
  try {
    globalObject.console[level](...parts);
  } catch {
    // There is nowhere else to say so.
  }
}
