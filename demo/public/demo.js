/* global setUpCache, showPack */
// The application. Its first call has its own `localCache`, and the route in set-up.js covers the others.
$(function () {
  const PICTURES = [1, 2, 3, 4];

  let trailsWatch;

  function getForecast() {
    return $.ajax({ url: '/api/forecast', localCache: true, cacheTTL: '10m' });
  }

  /** Says where an answer came from, and how long it took since `start`. */
  function describe({ cacheStatus }, start) {
    const noun = ['hit', 'miss'].includes(cacheStatus) ? cacheStatus : `${cacheStatus} answer`;
    return `a ${noun}, in ${Math.round(performance.now() - start)} ms`;
  }

  function showForecast() {
    const start = performance.now();
    const show = (text) => $('#forecast-result').text(text);
    getForecast()
      .done(({ tomorrow }, _, jqXHR) => show(`Tomorrow is ${tomorrow}: ${describe(jqXHR, start)}.`))
      .fail(({ status }) => show(`No forecast: status ${status}.`));
  }

  /** Shows the source of the functions that a `data-code` names, so it is always what runs. */
  function showCode(functions) {
    const sourceOf = (name) => {
      const source = String(functions[name]);
      const [indent] = / *(?=}$)/.exec(source);
      return source.replaceAll(`\n${indent}`, '\n');
    };
    for (const pre of document.querySelectorAll('[data-code]')) {
      pre.textContent = pre.dataset.code.split(' ').map(sourceOf).join('\n\n');
    }
  }

  function addWalk(id) {
    trailsWatch.optimistic(
      (trails) =>
        trails.map((each) => (each.id === id ? { ...each, walks: each.walks + 1 } : each)),
      $.post(`/api/trails/${id}`),
    );
  }

  function showTrails(trails) {
    const focused = document.activeElement.id;
    const rows = trails.map(({ id, name, km, walks }) =>
      $('<li>').append(
        $('<strong>').text(name),
        $('<span>').text(`${km} km, ${walks} ${walks === 1 ? 'walk' : 'walks'}`),
        $('<button>', {
          id: `walk-${id}`,
          text: 'Add a walk',
          'aria-label': `Add a walk on ${name}`,
        }).on('click', () => addWalk(id)),
      ),
    );
    $('#trails').empty().append(rows);
    if (focused.startsWith('walk-')) document.getElementById(focused).focus();
  }

  function showTrailsError({ status }) {
    $('#trails-error').text(
      $('#trails li').length
        ? `The server has failed with status ${status}, so this list may be old.`
        : `The list did not load: status ${status}.`,
    );
  }

  function watchTrails() {
    trailsWatch?.stop();
    trailsWatch = ajaxLocalCache.cache.watch({
      url: '/api/trails',
      dataType: 'json',
      success: showTrails,
      error: showTrailsError,
      complete: (jqXHR) => jqXHR.done(() => $('#trails-error').empty()),
    });
  }

  function loadWeather() {
    return $.ajax({ url: '/api/weather', dataType: 'xml' })
      .done(({ documentElement }) =>
        $('#weather').text(
          `${$(documentElement).attr('sky')}, ${$(documentElement).attr('celsius')} °C`,
        ),
      )
      .fail(() => $('#weather').text('unknown'));
  }

  function loadPicture(id) {
    const bar = $('<progress>', { value: 0, 'aria-label': `Picture ${id}` });
    const figure = $('<figure>').append(bar);
    $.ajax({ url: `/api/pictures/${id}`, dataType: 'blob' })
      .progress(({ loaded, total }) => total && bar.val(loaded / total))
      .done((blob) => {
        const src = URL.createObjectURL(blob);
        figure.prepend(
          $('<img>', { src, alt: `Hills, picture ${id}` }).on('load', () =>
            URL.revokeObjectURL(src),
          ),
        );
      })
      .fail(() => figure.prepend($('<figcaption>').text('Not available')))
      .always(() => bar.remove());
    return figure;
  }

  function setUpDetails() {
    const settingsFor = (button) => ({ url: `/api/trails/${button.dataset.trail}`, cacheTTL: 0 });
    ajaxLocalCache.cache.prefetchOn('[data-trail]', settingsFor);
    $('[data-trail]').on('click', ({ target }) => showDetails($.ajax(settingsFor(target))));
  }

  function showDetails(request) {
    const start = performance.now();
    const show = (text) => $('#details-result').text(text);
    request
      .done(({ name, km }, _, jqXHR) => show(`${name} is ${km} km: ${describe(jqXHR, start)}.`))
      .fail(({ status }) => show(`No details: status ${status}.`));
  }

  function loadAll() {
    watchTrails();
    loadWeather();
    $('#gallery').empty().append(PICTURES.map(loadPicture));
  }

  async function callTwentyTimes() {
    ajaxLocalCache.cache.remove({ prefix: '/api/weather' });
    $('#controls-result').text('Calling…');
    const calls = Array.from({ length: 20 }, loadWeather);
    await Promise.allSettled(calls);
    const statuses = calls.map((call) =>
      call.state() === 'resolved' ? call.cacheStatus : 'failed',
    );
    const counts = [...new Set(statuses)].map(
      (status) => `${statuses.filter((each) => each === status).length} ${status}`,
    );
    $('#controls-result').text(`Twenty calls for the weather: ${counts.join(', ')}.`);
  }

  async function clearCache() {
    await ajaxLocalCache.cache.clear();
    $('#controls-result').text('The cache is empty. Load again to fill it.');
    await showPack();
  }

  function downloadReport() {
    $.ajax({ url: '/api/report', dataType: 'file' })
      .done((file) => {
        const href = URL.createObjectURL(file);
        Object.assign(document.createElement('a'), { href, download: file.name }).click();
        setTimeout(() => URL.revokeObjectURL(href), 10_000);
        $('#report-result').text(`The server calls it “${file.name}”.`);
      })
      .fail(({ status }) => $('#report-result').text(`No report: status ${status}.`));
  }

  /** The switch is the demo's own, so it uses `fetch` and stays out of the inspector's list of calls. */
  function setUpServerSwitch() {
    const otherTabs = new BroadcastChannel('server');
    const show = (mode) => $('#server').val(mode);
    const ask = (path, method) => fetch(path, { method }).then((response) => response.json());
    // The server may have been stopped.
    const showDown = () => show('down');
    otherTabs.onmessage = ({ data }) => show(data);
    $('#server').on('change', ({ target }) =>
      ask(`/server/${target.value}`, 'POST').then(
        ({ mode }) => otherTabs.postMessage(mode),
        showDown,
      ),
    );
    ask('/server').then(({ mode }) => show(mode), showDown);
  }

  function upload(file) {
    const bar = $('#upload-progress').val(0).prop('hidden', false);
    $.ajax({ url: '/api/upload', type: 'POST', data: file, processData: false })
      .progress(
        ({ direction, loaded, total }) =>
          direction === 'upload' && total && bar.val(loaded / total),
      )
      .done(({ bytes }) =>
        $('#upload-result').text(`The server got ${bytes} bytes of ${file.name}.`),
      )
      .fail((jqXHR) => $('#upload-result').text(`The upload failed: status ${jqXHR.status}.`))
      .always(() => bar.prop('hidden', true));
  }

  showCode({
    getForecast,
    setUpCache,
    watchTrails,
    addWalk,
    loadPicture,
    setUpDetails,
    upload,
    downloadReport,
  });
  setUpDetails();
  $('#forecast').on('click', showForecast);
  $('#controls').on('submit', (event) => {
    event.preventDefault();
    $('#controls-result').text('The trails, the weather and the pictures were asked for again.');
    loadAll();
  });
  $('#burst').on('click', callTwentyTimes);
  $('#clear').on('click', clearCache);
  $('#report').on('click', downloadReport);
  $('#file').on('change', ({ target }) => {
    if (target.files[0]) upload(target.files[0]);
    // Choosing the same file again would otherwise fire no event.
    target.value = '';
  });
  setUpServerSwitch();
  loadAll();

  // A wide window has room for the inspector beside the page.
  if (matchMedia('(min-width: 1100px)').matches) {
    document.querySelector('ajax-cache-inspector').shadowRoot.querySelector('button').click();
    // The panel has taken the focus, and the first Tab belongs to the page.
    document.querySelector('h1').focus({ preventScroll: true });
  }
});
