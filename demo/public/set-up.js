// The cache's set-up. It runs before the application's own script has arrived.
function setUpCache() {
  const cache = ajaxLocalCache.cache;
  let removeRoute;

  /** Follows the controls on the page. */
  const setRoutes = () => {
    const policy = {
      cacheStrategy: $('#strategy').val(),
      cacheTTL: $('#ttl').val(),
      cacheMaxStale: '1d',
    };
    removeRoute?.();
    removeRoute = cache.route('/api/*', policy);
  };

  // The choices outlast a reload, since reloading is what the demo invites.
  $('#strategy, #ttl')
    .on('change', ({ target }) => {
      sessionStorage.setItem(target.id, target.value);
      setRoutes();
    })
    .each((_, select) => void (select.value = sessionStorage.getItem(select.id) ?? select.value));

  // A write empties the cache, apart from what no user can change.
  cache.guard({
    keep: [{ prefix: '/api/pictures/' }, { prefix: '/api/weather' }],
    ignore: ['/server/*', '/api/upload'],
  });
  // The first call on the page has options of its own.
  cache.route('/api/forecast', { localCache: false });
  setRoutes();
  cache.preload();
  cache.inspect();
  // The demo has no log-in, so all its packs are one user's.
  return cache.offline({ user: 'walker' });
}

window.packs = setUpCache();
