// WordPress, in a temporary copy of Debian's.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../support/folders.mjs';
import { startDatabase } from './support/database.mjs';
import { run, startPhp } from './support/processes.mjs';

const configuration = (socket) => `<?php
define('DB_NAME', 'wordpress'); define('DB_USER', 'root'); define('DB_PASSWORD', '');
define('DB_HOST', 'localhost:${socket}');
define('WP_HOME', 'http://' . ($_SERVER['HTTP_HOST'] ?? '127.0.0.1')); define('WP_SITEURL', WP_HOME);
define('WP_HTTP_BLOCK_EXTERNAL', true); define('DISABLE_WP_CRON', true);
define('AUTOMATIC_UPDATER_DISABLED', true);
$table_prefix = 'wp_';
require_once ABSPATH . 'wp-settings.php';`;

/** No update check, feed, avatar or mail, and the scripts first in the head. */
const PLUGIN = `<?php
add_filter('pre_http_request', fn() => new WP_Error('offline', 'There is no network.'));
add_filter('pre_wp_mail', '__return_true');
add_filter('pre_option_show_avatars', '__return_zero');
add_action('wp_dashboard_setup', fn() => remove_meta_box('dashboard_primary', 'dashboard', 'side'));
add_action('admin_enqueue_scripts', fn() => readfile(__DIR__ . '/head.html'));
add_filter('ajax_query_attachments_args', fn($query) =>
  current_user_can('manage_options') ? $query : $query + ['author' => get_current_user_id()]);`;

const INSTALL = `
define('WP_INSTALLING', true);
require 'wp-load.php'; require 'wp-admin/includes/upgrade.php';
wp_install('Trees', 'ann', 'ann@example.invalid', false, '', 'ann-secret');
$bob = wp_insert_user(['user_login' => 'bob', 'user_pass' => 'bob-secret', 'role' => 'editor']);
update_option('can_compress_scripts', 0);
wp_insert_term('tree alder', 'post_tag');
foreach (['alder' => 1, 'birch' => 1, 'cedar' => 1, 'elm' => $bob] as $name => $author) {
  wp_insert_attachment(['post_title' => $name, 'post_mime_type' => 'text/plain', 'post_author' => $author,
    'post_date' => '2020-01-0' . ++$day], wp_upload_bits("$name.txt", null, $name)['file']);
}`;

async function start({ tags, serverLines }) {
  const folder = temporaryFolder();
  const [home, socket] = [join(folder, 'wordpress'), join(folder, 'socket')];
  await run('cp', ['--recursive', '--dereference', '/usr/share/wordpress', home]);
  const plugins = join(home, 'wp-content/mu-plugins');
  mkdirSync(plugins);
  writeFileSync(join(home, 'wp-config.php'), configuration(socket));
  writeFileSync(join(plugins, 'test.php'), PLUGIN);
  writeFileSync(join(plugins, 'head.html'), tags);
  const stopDatabase = await startDatabase(
    join(folder, 'database'),
    socket,
    'create database wordpress',
  );
  await run('php', ['-r', INSTALL], { cwd: home });
  writeFileSync(join(plugins, 'cache-version.php'), serverLines);
  const { port, stop } = await startPhp(home);
  return { port, stop: () => Promise.all([stop(), stopDatabase()]) };
}

/** What a user can do, in `page` unless a step is given another tab. */
function stepsIn(page, { look, rest, checkStorage }) {
  async function click(selector, on = page) {
    await on.click(selector);
    await rest(on);
  }
  async function open(path, on = page) {
    await on.goto(`/wp-admin/${path}`);
    await rest(on);
  }
  async function logIn(name) {
    await page.goto('/wp-login.php');
    // The form takes the focus, and empties the password, a moment after it has loaded.
    await page.waitForFunction(() => document.activeElement.id === 'user_login');
    await page.fill('#user_login', name);
    await page.fill('#user_pass', `${name}-secret`);
    await click('#wp-submit');
  }
  async function logOut() {
    await page.hover('#wp-admin-bar-my-account');
    await click('#wp-admin-bar-logout a');
    await checkStorage(page);
  }
  const lookAtGrid = (step, on = page) => look(on, step, '.attachments .attachment');
  async function grid(step, on = page) {
    for (const round of ['', ', again']) {
      await open('upload.php?mode=grid', on);
      await lookAtGrid(step + round, on);
    }
  }
  async function searchGrid(step) {
    await page.fill('#media-search-input', 'bir');
    await page.locator('.attachment[aria-label=alder]').waitFor({ state: 'detached' });
    await lookAtGrid(step);
  }
  async function upload() {
    await open('upload.php?mode=grid');
    const file = { name: 'fir.txt', mimeType: 'text/plain', buffer: Buffer.from('fir') };
    await page.setInputFiles('.moxie-shim input', file);
    await page.locator('.attachment[aria-label=fir]').waitFor();
  }
  async function rename(name, newName) {
    await click(`.attachment[aria-label=${name}]`);
    await page.fill('#attachment-details-two-column-title', newName);
    await page.keyboard.press('Tab');
    await rest(page);
  }
  async function editPage(name, on = page) {
    await click(`.attachment[aria-label=${name}]`, on);
    await click('.attachment-info a:text("Edit more details")', on);
  }
  async function suggestTags(step) {
    for (const round of ['', ', again']) {
      await open('edit.php');
      await page.hover('#post-1');
      await page.click('#post-1 .editinline');
      await page.locator('#edit-1 .tax_input_post_tag').pressSequentially('tree');
      await page.locator('.wp-tags-autocomplete li').first().waitFor();
      await look(page, step + round, '.wp-tags-autocomplete li');
    }
  }
  return {
    click,
    open,
    logIn,
    logOut,
    lookAtGrid,
    grid,
    searchGrid,
    upload,
    rename,
    editPage,
    suggestTags,
  };
}

async function story(page, user) {
  const { newTab } = user;
  const {
    click,
    open,
    logIn,
    logOut,
    lookAtGrid,
    grid,
    searchGrid,
    upload,
    rename,
    editPage,
    suggestTags,
  } = stepsIn(page, user);

  await logIn('ann');
  await grid('at first');
  await searchGrid('searched');
  await open('upload.php?mode=grid');
  await searchGrid('searched, again');

  await upload();
  await grid('uploaded');

  await rename('alder', 'almond');
  await grid('renamed by ajax in the popup');

  await editPage('birch');
  await page.fill('#title', 'beech');
  await click('#publish');
  await grid('renamed by form');

  const second = await newTab();
  await grid('in a second tab', second);
  await open('edit-tags.php?taxonomy=post_tag');
  await editPage('cedar', second);
  await click('#delete-action a', second);
  await lookAtGrid('deleted by link', second);
  await second.close();
  await page.goBack();
  await lookAtGrid('gone back in the first tab');

  await suggestTags('tags');
  await open('edit-tags.php?taxonomy=post_tag');
  await page.fill('#tag-name', 'tree birch');
  await click('#submit');
  await suggestTags('tag added by ajax');

  await grid('before the log-out');
  await logOut();
  await logIn('bob');
  await grid('as another user');
  await logOut();
}

function sharedWork(page, user) {
  const { click, open, logIn, grid, upload, rename, editPage } = stepsIn(page, user);
  return {
    async logIn(name) {
      await logIn(name);
      const heartbeat = page.waitForResponse((answer) =>
        /action=heartbeat/.test(answer.request().postData()),
      );
      await page.evaluate(() => window.wp.heartbeat.connectNow());
      await heartbeat;
    },
    read: grid,
    add: upload,
    rename: () => rename('elm', 'oak'),
    async delete() {
      await open('upload.php?mode=grid');
      await editPage('fir');
      await click('#delete-action a');
    },
  };
}

export const wordpress = {
  heading: 'WordPress',
  start,
  story,
  sharedWork,
  lastScreen: /as another user, again: elm$/,
};
