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

/** Runs the page's callbacks so that an error in them reaches `window.onerror` and stops no other caller. */
export function isolate(action: () => void): void {
  try {
    action();
  } catch (error) {
    setTimeout(() => {
      throw error;
    });
  }
}
