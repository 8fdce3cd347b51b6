/**
 * jQuery's own `Accept` headers, each with its suffix in a key. So an ordinary request needs no
 * digest.
 */
export const ACCEPT_LABELS = new Map([
  ['*/*', ''],
  ['application/json, text/javascript, */*; q=0.01', ' json'],
  ['text/plain, */*; q=0.01', ' text'],
  ['text/html, */*; q=0.01', ' html'],
  ['application/xml, text/xml, */*; q=0.01', ' xml'],
]);
