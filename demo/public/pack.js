/* global packs */
// The card that takes the trails offline.
function downloadTrails() {
  const requests = ['/api/trails', '/api/weather', { url: '/api/forecast', cacheTTL: '10m' }];
  const partsOf = ({ id }) => [
    `/api/trails/${id}`,
    { url: `/api/pictures/${id}`, dataType: 'blob' },
  ];
  return packs
    .download('trails', requests, {
      follow: (data, { url }) => (url === '/api/trails' ? data.flatMap(partsOf) : []),
    })
    .progress(({ done, total }) => $('#pack-progress').val(done / total));
}

function describePack(pack) {
  if (!pack) {
    return 'Nothing is downloaded. After a download, this page works with its server stopped.';
  }
  const size = `${pack.count} ${pack.count === 1 ? 'response' : 'responses'}, ${Math.ceil(pack.bytes / 1000)} kB`;
  return pack.complete
    ? `Ready for offline use: ${size}. Stop the server, and reload this page.`
    : `Not complete: ${size} so far.`;
}

/** Shows what is on disk, after `remark`. */
async function showPack(remark = '') {
  try {
    const [pack] = await packs.list();
    $('#remove').prop('disabled', !pack);
    $('#pack-result').text(remark + describePack(pack));
  } catch ({ message }) {
    $('#pack-result').text(message);
  }
}

function remarkOn({ name, failures, message }) {
  if (name === 'AbortError') return 'Cancelled. ';
  return failures ? `${failures.length} of the requests failed. ` : `${message} `;
}

/** Enables the buttons that can be used, and keeps the keyboard's focus on one of them. */
function showRunning(isRunning) {
  const hadFocus = $('#download, #cancel').is(':focus');
  $('#download').prop('disabled', isRunning);
  $('#cancel').prop('disabled', !isRunning);
  $('#pack-progress').val(0).prop('hidden', !isRunning);
  if (hadFocus) $(isRunning ? '#cancel' : '#download').trigger('focus');
}

$(function () {
  let download;
  $('#download').on('click', async () => {
    showRunning(true);
    $('#remove').prop('disabled', true);
    $('#pack-result').text('Downloading…');
    // A pack holds the data. The service worker holds the page itself.
    const pageIsKept = navigator.serviceWorker
      ?.register('worker.js')
      .then(() => navigator.serviceWorker.ready);
    download = downloadTrails();
    await showPack(await Promise.all([download, pageIsKept]).then(() => '', remarkOn));
    showRunning(false);
  });
  $('#cancel').on('click', () => download.abort());
  $('#remove').on('click', async () => {
    $('#download').trigger('focus');
    await packs.remove('trails');
    // Another program may get this address next.
    await (await navigator.serviceWorker?.getRegistration())?.unregister();
    await showPack();
  });
  $('#pack-code').text(String(downloadTrails));
  showPack();
});
