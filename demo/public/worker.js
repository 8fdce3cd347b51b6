// Opens the demo's page while its server is stopped. The API's requests pass by: the pack has those.
const ADD_ONS = ['', '.guard', '.preload', '.live', '.offline', '.inspector'];
const FILES = [
  '/',
  '/demo.css',
  '/jquery/jquery.min.js',
  ...ADD_ONS.map((name) => `/dist/jquery.ajax-localcache${name}.min.js`),
  '/set-up.js',
  '/pack.js',
  '/demo.js',
];

addEventListener('install', (event) => {
  event.waitUntil(caches.open('demo').then((cache) => cache.addAll(FILES)));
});

addEventListener('fetch', (event) => {
  const { pathname } = new URL(event.request.url);
  if (!FILES.includes(pathname)) return;
  event.respondWith(fetch(event.request).catch(() => caches.match(pathname)));
});
