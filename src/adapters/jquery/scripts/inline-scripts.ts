let forbidsInlineScripts = false;

/** Tries it, since a Content Security Policy cannot be read. A refusal is reported, so it is tried once. */
export function runsInlineScripts(): boolean {
  if (forbidsInlineScripts) return false;
  const script = document.createElement('script');
  try {
    script.text = 'document.currentScript.id=1';
    document.head.appendChild(script).remove();
  } catch {
    // Trusted Types refuse the text.
  }
  forbidsInlineScripts = !script.id;
  return !forbidsInlineScripts;
}
