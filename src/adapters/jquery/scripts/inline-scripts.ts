let forbidsInlineScripts = false;

/**
 * Whether the page allows inline scripts. A Content Security Policy cannot be read, so this tries
 * one. A refusal sends a violation report, so it is remembered.
 */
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
