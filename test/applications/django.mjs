// The Django admin, for the project in shop/.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/serve.mjs';
import { temporaryFolder } from '../support/folders.mjs';
import { freePort, run, startServer } from './support/processes.mjs';

/** Debian's own, which is the one that has its packages. */
const PYTHON = '/usr/bin/python3';
const MANAGE = ['-B', join(root, 'test/applications/shop/manage.py')];

const SEED = `
from django.contrib.auth.models import User
from orders.models import Customer
for name in ['ann', 'bob']: User.objects.create_superuser(name, password=name + '-secret')
for name in ['Alder', 'Aspen', 'Birch', 'Cedar']: Customer.objects.create(name=name)
Customer.objects.create(name='Acacia', private=True)`;

async function start({ tags, serverLines }) {
  const data = temporaryFolder();
  const env = { ...process.env, SHOP_DATA: data, PYTHONPATH: data };
  if (serverLines) writeFileSync(join(data, 'cache_version.py'), serverLines);
  mkdirSync(join(data, 'templates/admin'), { recursive: true });
  writeFileSync(
    join(data, 'templates/admin/base_site.html'),
    `{% extends "admin/base_site.html" %}{% block extrastyle %}${tags}{% endblock %}`,
  );
  await run(PYTHON, [...MANAGE, 'migrate', '--run-syncdb'], { env });
  await run(PYTHON, [...MANAGE, 'shell', '--command', SEED], { env });
  const port = await freePort();
  const parameters = [...MANAGE, 'runserver', '--noreload', `127.0.0.1:${port}`];
  return {
    port,
    stop: await startServer({ host: '127.0.0.1', port }, PYTHON, parameters, { env }),
  };
}

const ORDER = '/admin/orders/order/add/';
const CUSTOMERS = '/admin/orders/customer/';

/** What a user can do, in `page` unless a step is given another tab. */
function stepsIn(page, { look, rest, checkStorage }) {
  async function press(name, on = page) {
    await on.getByRole('button', { name, exact: true }).click();
    await rest(on);
  }
  async function logIn(name) {
    await page.goto('/admin/');
    await page.fill('#id_username', name);
    await page.fill('#id_password', `${name}-secret`);
    await press('Log in');
  }
  async function logOut() {
    await page.goto('/admin/');
    await page.getByRole('link', { name: 'Log out' }).click();
    await checkStorage(page);
  }
  async function offer(step, on = page, term = '') {
    await rest(on);
    await on.click('.select2-selection__arrow');
    await rest(on);
    if (term) {
      await on.locator('.select2-search__field').pressSequentially(term);
      await on
        .locator('.select2-results__option', { hasText: 'Birch' })
        .waitFor({ state: 'detached' });
    }
    await on.locator('.loading-results').waitFor({ state: 'detached' });
    await look(on, step, '.select2-results__option');
    await on.keyboard.press('Escape');
  }
  async function search(step) {
    await page.goto(ORDER);
    await offer(step);
    await offer(`${step}, again`);
  }
  async function edit(name, on = page) {
    await on.goto(CUSTOMERS);
    await on.getByRole('link', { name, exact: true }).click();
  }
  return { press, logIn, logOut, offer, search, edit };
}

async function story(page, user) {
  const { rest, newTab } = user;
  const { press, logIn, logOut, offer, search, edit } = stepsIn(page, user);

  await logIn('ann');
  await search('at first');
  await page.reload();
  await offer('with a term', page, 'A');

  const opening = page.waitForEvent('popup');
  await page.click('#add_id_customer');
  const popup = await opening;
  await popup.fill('#id_name', 'Apple');
  await Promise.all([
    popup.waitForEvent('close'),
    popup.press('#id_name', 'Enter').catch(() => {}),
  ]);
  await offer('added in a popup');

  await edit('Alder');
  await page.fill('#id_name', 'Almond');
  await press('Save');
  await search('renamed by form');

  await edit('Aspen');
  await page.setInputFiles('#id_logo', {
    name: 'leaf.txt',
    mimeType: 'text/plain',
    buffer: Buffer.from('leaf'),
  });
  await press('Save');
  await search('uploaded');

  await page.goto(CUSTOMERS);
  await press('Shout Almond');
  await page.goBack();
  await offer('renamed by ajax, and gone back');

  await page.goto(CUSTOMERS);
  await page.getByRole('link', { name: 'Drop Cedar' }).click();
  await rest(page);
  await search('deleted by link');

  const second = await newTab();
  await second.goto(ORDER);
  await offer('in a second tab', second);
  await edit('Apple', second);
  await second.getByRole('link', { name: 'Delete', exact: true }).click();
  await press('Yes, I’m sure', second);
  await second.close();
  await offer('deleted by form in the second tab');

  await logOut();
  await logIn('bob');
  await search('as another user');
  await logOut();
}

function sharedWork(page, user) {
  const { press, logIn, search, edit } = stepsIn(page, user);
  async function saveAs(name) {
    await page.fill('#id_name', name);
    await press('Save');
  }
  return {
    logIn,
    read: search,
    async add() {
      await page.goto(`${CUSTOMERS}add/`);
      await saveAs('Apple');
    },
    async rename() {
      await edit('Alder');
      await saveAs('Almond');
    },
    async delete() {
      await page.goto(CUSTOMERS);
      await page.getByRole('link', { name: 'Drop Cedar' }).click();
      await user.rest(page);
    },
  };
}

export const django = {
  heading: 'Django admin',
  start,
  story,
  sharedWork,
  lastScreen: /as another user, again: ALMOND \| Aspen \(leaf.txt\) \| Birch$/,
};
