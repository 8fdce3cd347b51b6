// Cacti, in a temporary copy of Debian's. It has no device, and its poller never runs.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { temporaryFolder } from '../support/folders.mjs';
import { startDatabase } from './support/database.mjs';
import { run, startPhp } from './support/processes.mjs';
import { documentedCode } from './support/visit.mjs';

const PACKAGE = '/usr/share/cacti';

const configuration = (folder) => `<?php
$database_type = 'mysql'; $database_default = 'cacti'; $database_port = '3306';
$database_hostname = 'localhost'; $database_username = 'root'; $database_password = '';
$url_path = '/'; $path_csrf_secret = '${folder}/secret.php';`;

const install = (folder) => `create database cacti; use cacti;
source ${PACKAGE}/conf_templates/cacti.sql
update version set cacti = '${readFileSync(`${PACKAGE}/site/include/cacti_version`, 'utf8').trim()}';
update user_auth set must_change_password = '', login_opts = 2, password = md5('admin-secret') where id = 1;
replace into settings values ('path_cactilog', '${folder}/cacti.log'), ('poller_enabled', ''),
  ('availability_method', '0'), ('drag_and_drop', '');
update automation_networks set enabled = '';
insert into graph_tree (id, name, user_id, sequence) values (2, 'Orchard', 1, 2);
insert into graph_tree_items (graph_tree_id, parent, position, title) values (2, 0, 0, 'Alder'), (2, 0, 1, 'Birch');`;

async function start({ tags }) {
  const folder = temporaryFolder();
  const [home, socket] = [join(folder, 'site'), join(folder, 'socket')];
  // The links that are left out lead to this machine's own configuration and data.
  const excluded = ['./include/config.php', './cache', './log', './rra', './docs', './CHANGELOG'];
  const archive = join(folder, 'site.tar');
  const flags = [
    '--dereference',
    '--ignore-failed-read',
    ...excluded.map((path) => `--exclude=${path}`),
  ];
  await run('tar', ['-cf', archive, ...flags, '-C', `${PACKAGE}/site`, '.']);
  for (const name of ['cache', 'log', 'rra']) mkdirSync(join(home, name), { recursive: true });
  await run('tar', ['-xf', archive, '-C', home]);
  writeFileSync(join(home, 'include/config.php'), configuration(folder));
  // Cacti has no setting for scripts in the head.
  const html = join(home, 'lib/html.php');
  const source = readFileSync(html, 'utf8');
  writeFileSync(
    html,
    source.replace(/<meta name='description'/, (meta) => tags + meta),
  );
  const stopDatabase = await startDatabase(join(folder, 'database'), socket, install(folder));
  const { port, stop } = await startPhp(
    home,
    `pdo_mysql.default_socket=${socket}`,
    `session.save_path=${folder}`,
  );
  return { port, stop: () => Promise.all([stop(), stopDatabase()]) };
}

/** Runs in the page. jsTree opens the saved branches again from a timer, which also makes it ready. */
const isTreeReady = () => window.jQuery('#ctree').jstree(true)._data?.core.ready;

/**
 * Runs in the page. jsTree saves which branches are open 100 ms after a change. Cacti cancels every timer
 * when a link is followed, so a branch that is left sooner is closed on the next page.
 */
function areOpenBranchesSaved() {
  const saved = JSON.parse(localStorage.getItem('tree_2'))?.state;
  const shown = window.jQuery('#ctree').jstree('get_state');
  return saved && String(saved.core.open) === String(shown.core.open);
}

function stepsIn(page, { look, rest }) {
  async function click(selector, options) {
    // The tooltip of the last click would be in the way.
    await page.mouse.move(0, 0);
    await page.click(selector, options);
    await rest(page);
  }
  /** Cacti loads the page of a menu's link by ajax. The link may be in a closed part of the menu. */
  async function menu(script) {
    await page.locator(`#navigation a[href="/${script}"]`).dispatchEvent('click');
    await rest(page);
  }
  async function list(script, step) {
    await menu(script);
    await look(page, `${step}, ${script}`, 'a.linkEditMain');
  }
  async function openTree(step) {
    await list('tree.php', step);
    await click('a.linkEditMain:text("Orchard")');
    await page.waitForFunction(isTreeReady);
    await look(page, `${step}, branches`, '#ctree .jstree-anchor');
  }
  async function browse(step) {
    for (const round of ['', ', again']) {
      await list('sites.php', step + round);
      await openTree(step + round);
    }
  }
  async function onBranch(name, command, text) {
    await click(`#ctree .jstree-anchor:text("${name}")`, { button: 'right' });
    await click(`.jstree-contextmenu a:text("${command}")`);
    if (text) {
      await page.fill('.jstree-rename-input', text);
      await page.keyboard.press('Enter');
      await rest(page);
    }
    await page.waitForFunction(areOpenBranchesSaved);
  }
  return { click, menu, openTree, browse, onBranch };
}

async function logIn(page, user) {
  await page.goto('/');
  await page.fill('#login_username', 'admin');
  await page.fill('#login_password', 'admin-secret');
  await stepsIn(page, user).click('[type=submit]');
}

/**
 * What the inspector sees: reading, and one write by form. The tree is opened only three times, because
 * four calls at a script's steady pace look like a poll.
 */
async function firstLook(page, user) {
  const { click, menu, openTree, browse } = stepsIn(page, user);
  await logIn(page, user);
  await browse('at first');
  await menu('sites.php');
  await click('a.linkEditMain:text("Edge")');
  await page.fill('#name', 'Border');
  await click('#submit');
  await openTree('site renamed by form');
}

/** Goes on with writes by GET. Each is made twice, since a cached write is lost when it is repeated. */
async function story(page, user) {
  const { click, menu, browse, onBranch } = stepsIn(page, user);
  await firstLook(page, user);
  await click('#lock');
  for (const [name, newName] of [
    ['Alder', 'Almond'],
    ['Almond', 'Alder'],
    ['Alder', 'Almond'],
  ]) {
    await onBranch(name, 'Rename', newName);
    await browse(`${name} renamed`);
  }
  for (const [name, command] of [
    ['Birch', 'Create'],
    ['New node', 'Delete'],
    ['Birch', 'Create'],
  ]) {
    await onBranch(name, command);
    await browse(`${command} on ${name}`);
  }
  for (const [action, step] of [
    ['tree_up', 'up'],
    ['tree_down', 'down'],
    ['tree_up', 'up once more'],
  ]) {
    await menu('tree.php');
    await click(`a[href*="action=${action}&id=2"]`);
    await user.look(page, `moved ${step}`, 'a.linkEditMain');
  }
  await browse('at last');
}

/** Steps by link, with a pointer that rests for 300 ms and presses for 80. */
function linksIn(page, user) {
  async function follow(selector) {
    await page.mouse.move(0, 0);
    await page.hover(selector);
    await sleep(300);
    await page.mouse.down();
    await sleep(80);
    await page.mouse.up();
    await user.look(page, selector, '#breadcrumbs, #main');
  }
  return {
    follow,
    menu: (script) => follow(`#navigation a[href="/${script}"]`),
    edit: (name) => follow(`a.linkEditMain:has-text("${name}")`),
  };
}

/** Reads by link. A filter and a form's write come in between. Cacti keeps each list's filter in the session. */
async function byLinks(page, user) {
  const { click } = stepsIn(page, user);
  const { menu, edit } = linksIn(page, user);
  await logIn(page, user);
  await click('#menu_management > a');
  await menu('sites.php');
  await edit('Core');
  await menu('tree.php');
  await edit('Orchard');
  await menu('sites.php');
  await edit('Edge');
  await page.fill('#name', 'Border');
  await click('#submit');
  await menu('host.php');
  await menu('sites.php');
  await page.fill('#filter', 'Bor');
  await click('#refresh');
  await edit('Border');
  await menu('graphs.php');
  await menu('data_sources.php');
  await menu('sites.php');
}

/** Goes on with a list and a record that `byLinks` does not open, and with links that write. */
async function byMoreLinks(page, user) {
  const { follow, menu, edit } = linksIn(page, user);
  await byLinks(page, user);
  await menu('aggregate_graphs.php');
  await menu('tree.php');
  for (const action of ['tree_up', 'tree_down', 'tree_up']) {
    await follow(`a[href*="action=${action}&id=2"]`);
  }
  await edit('Default Tree');
  await stepsIn(page, user).click('#lock');
  await menu('tree.php');
}

/** The options for a visit with the guide's set-up. */
const prefetching = {
  setUp: documentedCode('guide.md', 'Links in Cacti'),
  addOns: ['guard', 'preload'],
};

export const cacti = {
  heading: 'Cacti',
  start,
  firstLook,
  story,
  byLinks,
  byMoreLinks,
  prefetching,
};
