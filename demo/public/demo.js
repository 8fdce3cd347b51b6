/* global setUpCache, showPack */
// The application. Its first call has its own `localCache`, and the route in set-up.js covers the others.
$(function () {
  const PICTURES = [1, 2, 3, 4];

  let trailsWatch;

  function getForecast() {
    return $.ajax({ url: '/api/forecast', localCache: true, cacheTTL: '10m' });
  }

  function showForecast() {
    const start = performance.now();
    const show = (text) => $('#forecast-result').text(text);
    getForecast()
      .done(({ tomorrow }, _, { cacheStatus }) =>
        show(
          `Tomorrow is ${tomorrow}: a ${cacheStatus}, in ${Math.round(performance.now() - start)} ms.`,
        ),
      )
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

  function watchTrails() {
    trailsWatch?.stop();
    trailsWatch = ajaxLocalCache.cache.watch({
      url: '/api/trails',
      dataType: 'json',
      success: showTrails,
      error: ({ status }) => $('#trails-error').text(`The list did not load: status ${status}.`),
      complete: (jqXHR) => jqXHR.done(() => $('#trails-error').empty()),
    });
  }

  function loadWeather() {
    $.ajax({ url: '/api/weather', dataType: 'xml' })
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
      .done(({ name, km }, _, { cacheStatus }) =>
        show(
          `${name} is ${km} km: a ${cacheStatus}, in ${Math.round(performance.now() - start)} ms.`,
        ),
      )
      .fail(({ status }) => show(`No details: status ${status}.`));
  }

  function loadAll() {
    watchTrails();
    loadWeather();
    $('#gallery').empty().append(PICTURES.map(loadPicture));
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

  showCode({ getForecast, setUpCache, watchTrails, addWalk, loadPicture, setUpDetails, upload });
  setUpDetails();
  $('#forecast').on('click', showForecast);
  $('#controls').on('submit', (event) => {
    event.preventDefault();
    loadAll();
  });
  $('#burst').on('click', () => {
    ajaxLocalCache.cache.remove({ prefix: '/api/weather' });
    for (let i = 0; i < 20; i++) loadWeather();
  });
  $('#clear').on('click', () => ajaxLocalCache.cache.clear().then(showPack));
  $('#file').on('change', ({ target }) => target.files[0] && upload(target.files[0]));
  $('#server').on('change', ({ target }) =>
    $.ajax({ url: `/server/${target.value}`, type: 'POST', global: false }),
  );
  $.ajax({ url: '/server', global: false }).done(({ mode }) => $('#server').val(mode));

  loadAll();

  // A wide window has room for the inspector beside the page.
  if (matchMedia('(min-width: 1100px)').matches) {
    document.querySelector('ajax-cache-inspector').shadowRoot.querySelector('button').click();
    document.activeElement.blur();
  }
});
