// DokuWiki, run from where Debian has put it, with its configuration and data in a temporary folder.
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { temporaryFolder } from '../support/folders.mjs';
import { run, startPhp } from './support/processes.mjs';

export const HOME = '/usr/share/dokuwiki';
const DATA = 'attic cache index locks log media_attic media_meta meta tmp'.split(' ');

const account = (name, groups) =>
  `${name}:${createHash('md5').update(`${name}-secret`).digest('hex')}:${name}:${name}@example.invalid:${groups}\n`;

async function start({ tags, joined, inPipeline, serverLines }) {
  const folder = temporaryFolder();
  const contents = {
    'prepend.php': `<?php define('DOKU_CONF', '${folder}/conf/');`,
    'conf/local.php': `<?php $conf = array_merge($conf, ['savedir' => '${folder}/data', 'useacl' => 1,
      'superuser' => '@admin', 'updatecheck' => 0, 'dnslookups' => 0, 'compress' => 1]);`,
    'conf/local.protected.php': serverLines,
    'conf/users.auth.php': account('ann', 'admin,user') + account('bob', 'user'),
    'conf/acl.auth.php': '* @ALL 1\n* @user 16\ntrees:secret @ALL 0\ntrees:secret @user 0\n',
    [inPipeline ? 'conf/userscript.js' : 'conf/meta.html']: inPipeline ? joined : tags,
    'data/pages/start.txt': 'Welcome',
    'data/pages/trees/alder.txt': 'Alder',
    'data/pages/trees/birch.txt': 'Birch',
    'data/pages/trees/secret.txt': 'Secret',
    'data/media/trees/bark.pdf': 'bark',
  };
  for (const [name, content] of Object.entries(contents)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  for (const name of DATA) mkdirSync(join(folder, 'data', name));
  const prepend = `auto_prepend_file=${folder}/prepend.php`;
  await run('php', ['-d', prepend, join(HOME, 'bin/indexer.php')]);
  return startPhp(HOME, prepend, `session.save_path=${folder}/data/tmp`);
}

/** What a user can do, in `page` unless a step is given another tab. */
function stepsIn(page, { look, rest, checkStorage }) {
  async function click(selector, on = page) {
    await on.click(selector);
    await rest(on);
  }
  async function open(query, on = page) {
    await on.goto(`/doku.php?${query}`);
    await rest(on);
  }
  async function logIn(name) {
    await open('id=start&do=login');
    await page.fill('[name=u]', name);
    await page.fill('[name=p]', `${name}-secret`);
    await click('#dw__login [type=submit]');
  }
  async function logOut() {
    await click('.action.logout a');
    await checkStorage(page);
  }
  async function quickSearch(step, on = page) {
    await on.evaluate(() => (document.getElementById('qsearch__out').textContent = ''));
    await on.fill('#qsearch__in', 'trees');
    await on.press('#qsearch__in', 'End');
    await on.locator('#qsearch__out li').first().waitFor();
    await look(on, `${step}, search`, '#qsearch__out li');
  }
  async function browse(step, on = page) {
    for (const round of ['', ', again']) {
      await open('id=start&do=index', on);
      await click('#index__tree a.idx_dir', on);
      await on.locator('#index__tree li li').first().waitFor();
      await look(on, `${step}${round}, index`, '#index__tree li li');
      await quickSearch(step + round, on);
    }
  }
  async function save(id, text, on = page) {
    await open(`id=${id}&do=edit`, on);
    await on.fill('#wiki__text', text);
    await click('#edbtn__save', on);
  }
  async function listFiles(step) {
    for (const round of ['', ', again']) {
      await click('.filelist .tabs a:text("Upload")');
      await click('.filelist .tabs a:text("Media Files")');
      await look(page, `${step}${round}, files`, '.filelist .panelContent .name');
    }
  }
  async function upload() {
    await click('.filelist .tabs a:text("Upload")');
    const file = { name: 'leaf.pdf', mimeType: 'application/pdf', buffer: Buffer.from('leaf') };
    await page.setInputFiles('.qq-upload-button input', file);
    await click('#mediamanager__upload_button');
    await page.locator('.qq-upload-success').waitFor();
    await click('.filelist .tabs a:text("Media Files")');
  }
  async function deleteFile(step) {
    await click('.filelist .name a:text("leaf.pdf")');
    await click('#mediamanager__btn_delete [type=submit]');
    await look(page, `${step}, message`, 'div.file .success, div.file .error');
    await listFiles(step);
  }
  return { click, open, logIn, logOut, quickSearch, browse, save, listFiles, upload, deleteFile };
}

/**
 * The editor sends a write as its page is left, and for five seconds after that responses are stale.
 * Without this pause, the number of hits would depend on the machine's speed.
 */
const pauseAfterEditor = () => sleep(5000);

async function story(page, user) {
  const { look, rest, newTab } = user;
  const { click, open, logIn, logOut, quickSearch, browse, save, listFiles, upload, deleteFile } =
    stepsIn(page, user);

  await logIn('ann');
  await browse('at first');
  await save('trees:cedar', 'Cedar');
  await pauseAfterEditor();
  await browse('added by form');
  await save('trees:alder', '');
  await page.goBack();
  await rest(page);
  await quickSearch('deleted by form, and gone back');

  await open('id=start&do=media&ns=trees');
  await pauseAfterEditor();
  await listFiles('at first');
  for (const round of ['once', 'twice']) {
    await upload();
    await listFiles(`uploaded ${round}`);
    await deleteFile(`deleted by ajax ${round}`);
  }
  await upload();
  await listFiles('uploaded for good');

  const second = await newTab();
  await open('id=start&do=edit', second);
  const opening = second.waitForEvent('popup');
  await second.click('#tool__bar button[title^="Add Images"]');
  const popup = await opening;
  await rest(popup);
  await click('#media__tree a.idx_dir:text("trees")', popup);
  await look(popup, 'in a popup', '#media__content a.mediafile');
  await click('#media__content a.btn_media_delete[title*="bark"]', popup);
  await popup.close();
  await listFiles('deleted by link in the popup');

  await browse('before the second tab writes');
  await save('trees:elm', 'Elm', second);
  await second.close();
  await quickSearch('added in the second tab');

  await pauseAfterEditor();
  await logOut();
  await logIn('bob');
  await browse('as another user');
  await logOut();
}

function sharedWork(page, user) {
  const { logIn, browse, save } = stepsIn(page, user);
  return {
    logIn,
    read: browse,
    add: () => save('trees:cedar', 'Cedar'),
    // DokuWiki has no other way to rename a page.
    async rename() {
      await save('trees:almond', 'Alder');
      await save('trees:alder', '');
    },
    delete: () => save('trees:birch', ''),
  };
}

export const dokuwiki = {
  heading: 'DokuWiki',
  start,
  story,
  sharedWork,
  lastScreen:
    /as another user, again, search: birch \(trees\) \| cedar \(trees\) \| elm \(trees\)$/,
};
