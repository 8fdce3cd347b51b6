/**
 * FNV-1a over UTF-16 code units, as seven base-36 digits. It detects damage, and any single
 * changed character for certain. It is no defence against forgery.
 */
export function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36).padStart(7, '0');
}
