function show(value: unknown): string {
  if (typeof value === 'number') return String(value);
  try {
    return JSON.stringify(value) ?? typeof value;
  } catch {
    return typeof value;
  }
}

/** Throws the error for a bad option or argument: its name, what is accepted, and its value. */
export function refuse(name: string, value: unknown, accepted: string): never {
  throw new TypeError(`ajaxCache: ${name} must be ${accepted}, not ${show(value).slice(0, 200)}`);
}

/** Sends an error in the page's callback to `window.onerror`, so that it stops no other caller. */
export function rethrowLater(error: unknown): void {
  setTimeout(() => {
    throw error;
  });
}
