// The two panels that show what the cache does: the request log and the table of entries.
$(function () {
  const MAX_ROWS = 40;
  /** The time that fills a bar, in milliseconds. */
  const FULL_BAR = 600;
  const startTimes = new WeakMap();

  $(document).on('ajaxSend', (_, jqXHR) => void startTimes.set(jqXHR, performance.now()));
  $(document).on('ajaxComplete', (_, jqXHR, { type, url }) => {
    const time = performance.now() - startTimes.get(jqXHR);
    const status = jqXHR.state() === 'resolved' ? (jqXHR.cacheStatus ?? 'sent') : 'failed';
    const width = `${Math.min(100, (100 * time) / FULL_BAR)}%`;
    $('<li>', { class: status })
      .append(
        $('<span class="status">').text(status),
        $('<span class="url">').text(type === 'GET' ? url : `${type} ${url}`),
        $('<span class="bar">').append($('<span>').css({ width })),
        $('<span class="time">').text(`${time.toFixed(time < 10 ? 1 : 0)} ms`),
      )
      .prependTo('#log');
    $('#log > li').slice(MAX_ROWS).remove();
    const { hits, misses } = $.ajaxCache.stats();
    $('#totals').text(`${hits} from the cache, ${misses} not`);
  });

  function expiryOf({ expiresAt, fresh }) {
    const seconds = Math.ceil((expiresAt - Date.now()) / 1000);
    if (!fresh) return 'stale';
    if (seconds < 100) return `in ${seconds} s`;
    return seconds < 6000
      ? `in ${Math.round(seconds / 60)} min`
      : `in ${Math.round(seconds / 3600)} h`;
  }

  function createRow({ key, url }) {
    const path = url.replace(location.origin, '') || key;
    const remove = $('<button>', { text: 'Remove', 'aria-label': `Remove ${path}` }).on(
      'click',
      () => {
        $('#entries-title').trigger('focus');
        $.ajaxCache.remove(key);
      },
    );
    return $('<tr>').append($('<td>').text(path), '<td>', '<td>', $('<td>').append(remove));
  }

  // Rows are updated in place, so that a button keeps the keyboard's focus.
  const rows = new Map();
  function showEntries() {
    const keys = $.ajaxCache.keys().sort();
    for (const [key, row] of rows) if (!keys.includes(key) && rows.delete(key)) row.remove();
    keys.forEach((key, i) => {
      const info = $.ajaxCache.info(key);
      if (!rows.has(key)) {
        rows.set(key, createRow(info));
        if (i) rows.get(keys[i - 1]).after(rows.get(key));
        else $('#entries').prepend(rows.get(key));
      }
      const cells = rows.get(key).children();
      cells.eq(1).text(info.size < 1000 ? `${info.size} B` : `${(info.size / 1000).toFixed(1)} kB`);
      cells.eq(2).text(expiryOf(info));
    });
    $('#no-entries').toggle(!keys.length);
  }

  $.ajaxCache.subscribe(showEntries);
  setInterval(showEntries, 1000);
  showEntries();
});
