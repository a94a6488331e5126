// The tests share one demo and run in order: the backup changes what the earlier ones read.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { assertEnumType, buildSchema } from 'graphql';
import type { Page } from 'playwright-core';
import { matchPath } from 'react-router';
import { z } from 'zod';
import {
  AddGuestDocument,
  AddTenantDocument,
  AddWorkspaceDocument,
  ArchiveDocument,
} from '../src/api/generated';
import { asOwner, heading, openDashboard, photograph, region, signIn } from './harness';

const schema = buildSchema(readFileSync('../../schema/schema.graphql', 'utf8'));

/** The server's route table, as the schema publishes it. */
const ROUTES = assertEnumType(schema.getType('DestinationKind'))
  .getValues()
  .map(({ name, description }) => ({ name, path: /`(.+)`/.exec(description ?? '')?.[1] ?? '' }));

const requestBody = z.object({ variables: z.record(z.string(), z.unknown()) });

const link = (page: Page, name: string) => page.getByRole('link', { name, exact: true });
const tenantNames = (page: Page) => page.locator('tbody td:first-child').allInnerTexts();
const total = (page: Page, text: string) => page.getByRole('status').getByText(text);
const returnToTab = (page: Page) =>
  page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));

/** Goes to an address as the Back button would, which is far quicker than loading the page. */
async function visit(page: Page, href: string) {
  await page.evaluate((address) => {
    history.pushState(null, '', address);
    dispatchEvent(new PopStateEvent('popstate'));
  }, href);
  return page.locator(`main[data-address="${href}"], main.alone`).evaluate((main) => ({
    failure: main.querySelector('[role=alert]')?.textContent,
    length: main.textContent.length,
    hasArrival: main.querySelector('[aria-label="Why you are here"]') !== null,
    total: main.querySelector('.table [role=status]')?.textContent.split(' ')[0],
    // Filters combine without end, so they are followed from the unfiltered list only.
    links: [
      ...document.querySelectorAll(location.search.includes('filter=') ? 'a:not(.chip)' : 'a'),
    ]
      // The one link that leads to Microsoft is not followed.
      .filter((it) => !it.getAttribute('href')?.includes('/adminconsent'))
      .map((it) => ({
        href: it.getAttribute('href') ?? '',
        figure: it.querySelector('.metric > strong, .bar > strong, .chip > small')?.textContent,
      })),
  }));
}

test('every link opens a screen in one request, with its filter, on every route', async (t) => {
  const page = await openDashboard(t);
  const requests: Record<string, unknown>[] = [];
  page.on('request', (request) => {
    if (request.method() === 'POST')
      requests.push(requestBody.parse(request.postDataJSON()).variables);
  });
  const queue = new Set([new URL(page.url()).pathname]);
  const figures: { href: string; figure: string }[] = [];
  const totals = new Map<string, string | undefined>();
  /** By route, the length of its fullest screen, which is the one worth a picture. */
  const reached = new Map<string, number>();

  for (const href of queue) {
    const before = requests.length;
    const screen = await visit(page, href);
    const { pathname, searchParams: query } = new URL(page.url());
    const { filter = {}, orderBy } = requests.at(-1) ?? {};
    assert.equal(screen.failure, undefined, href);
    assert(requests.length - before <= 1, href);
    assert.deepEqual(filter, JSON.parse(query.get('filter') ?? '{}'), href);
    assert.deepEqual(orderBy ?? null, query.get('order') && { field: query.get('order') }, href);
    assert.equal(screen.hasArrival, query.has('arrival'), href);

    const route = ROUTES.find(({ path }) => matchPath(path, pathname));
    assert(route, href);
    if (screen.length > (reached.get(route.name) ?? 0)) {
      reached.set(route.name, screen.length);
      await photograph(page, route.name.toLowerCase());
    }

    totals.set(href, screen.total);
    for (const { href, figure } of screen.links) {
      queue.add(href);
      if (figure) figures.push({ href, figure });
    }
  }

  assert.deepEqual([...reached.keys()].sort(), ROUTES.map(({ name }) => name).sort());
  assert(figures.length > 20);
  assert.deepEqual(
    figures.filter(({ href, figure }) => totals.get(href) !== figure),
    [],
  );
  t.diagnostic(`${queue.size} addresses, ${figures.length} figures`);
});

test('triage is worst first, and the way back keeps its filter', async (t) => {
  const page = await openDashboard(t);
  await link(page, 'Tenants').click();
  await total(page, '6 in all').waitFor();
  assert.deepEqual(await tenantNames(page), [
    'Litware',
    'Tailspin',
    'Fabrikam',
    'Northwind',
    'Woodgrove',
    'Contoso',
  ]);

  const backup = page.getByRole('group', { name: 'Backup' });
  await backup.getByRole('link', { name: 'Stale' }).click();
  await total(page, '1 matching').waitFor();
  await backup.getByRole('link', { name: 'Degraded' }).click();
  await total(page, '2 matching').waitFor();
  await photograph(page, 'triage-filtered');

  await link(page, 'Fabrikam').click();
  await region(page, 'Why you are here').getByText('its latest backup was stale').waitFor();
  await link(page, 'Back to the list of tenants').click();
  await total(page, '2 matching').waitFor();
  assert.deepEqual(await tenantNames(page), ['Fabrikam', 'Northwind']);
});

test('a finding shows each setting before and after', async (t) => {
  const page = await openDashboard(t);
  await page
    .getByRole('link', { name: /^Northwind/ })
    .first()
    .click();
  await link(page, 'Findings').click();
  await link(page, 'Windows - Compliance').click();
  const row = page.getByRole('row', { name: 'secureBootEnabled' });
  await row.waitFor();
  assert.deepEqual(await row.getByRole('cell').allInnerTexts(), ['true', 'false']);
  await photograph(page, 'finding-diff');
});

test('a list says what it leaves out', async (t) => {
  const page = await openDashboard(t);
  await region(page, 'Needs attention')
    .getByText(/^Showing 10 of \d+$/)
    .waitFor();
  await page
    .getByRole('link', { name: /^Fabrikam/ })
    .first()
    .click();
  await link(page, 'Dashboard').click();
  await link(page, 'Backup failed: client secret has expired').click();
  await total(page, '1 matching').waitFor();
  assert.deepEqual((await page.locator('.table > p .badge').allInnerTexts()).sort(), [
    'needs attention',
    'one tenant',
    'tab: failed',
  ]);
  await photograph(page, 'runs-filtered');

  await link(page, 'Overview').click();
  await link(page, 'Choose a tenant').click();
  await page.getByRole('searchbox').fill('north');
  await page.keyboard.press('Enter');
  await total(page, '1 matching').waitFor();
  await link(page, 'Northwind').click();
  await link(page, 'Inventory').click();
  await region(page, 'Latest sync').getByText('Partly succeeded').waitFor();

  await link(page, 'Tenants').click();
  await link(page, 'Litware').click();
  await link(page, 'Findings').click();
  await total(page, '0 in all').waitFor();
  assert(await region(page, 'No baseline is assigned').isVisible());
});

test('by keyboard: from the overview to the worst tenant, a backup heals it, and back', async (t) => {
  const page = await openDashboard(t);
  const chart = region(page, 'Tenants by backup posture');
  const tabToAndPress = async (text: string) => {
    const focused = page.locator(':is(a, button):focus-visible', { hasText: text });
    for (let presses = 0; !(await focused.isVisible()); presses++) {
      assert(presses < 40, `Tab does not reach "${text}".`);
      await page.keyboard.press('Tab');
    }
    assert.equal(await focused.evaluate((it) => getComputedStyle(it).outlineStyle), 'solid');
    await page.keyboard.press('Enter');
  };
  await chart.getByRole('link', { name: 'Absent 2' }).waitFor();
  assert.match(
    await region(page, 'Needs attention').getByRole('link').first().innerText(),
    /^Litware/,
  );

  await tabToAndPress('Litware');
  const backup = region(page, 'Backup');
  await backup.getByText('Absent', { exact: true }).waitFor();
  await region(page, 'Why you are here').getByText('it had no usable backup').waitFor();

  // Looks at every frame, because a locator's polling could miss a short run.
  const progress = page.waitForFunction(
    () =>
      document.querySelector('progress[value]') &&
      /Queued|Running/.test(
        document.querySelector('[aria-label="Recent runs"]')?.textContent ?? '',
      ),
  );
  await Promise.all([progress, tabToAndPress('Back up now')]);
  await photograph(page, 'backup-running');
  await backup.getByText('Healthy', { exact: true }).waitFor();
  await backup.getByText('Succeeded').waitFor();
  await region(page, 'Why you are here').getByText('That has changed since.').waitFor();
  await link(page, '0 Active runs').waitFor();
  await photograph(page, 'backup-done');

  await tabToAndPress('Back to the workspace overview');
  await chart.getByRole('link', { name: 'Absent 1' }).waitFor();
  await chart.getByRole('link', { name: 'Healthy 3' }).waitFor();
});

test('a blocked backup says why, and its run puts the decision before the diagnostics', async (t) => {
  const page = await openDashboard(t);
  await page
    .getByRole('link', { name: /^Tailspin/ })
    .first()
    .click();
  await page.getByRole('button', { name: 'Back up now' }).click();
  const run = page.locator('.live-run');
  await run.getByText('Blocked').waitFor();
  await run.getByText(/No administrator .* has granted/).waitFor();
  await region(page, 'Backup').getByText('Absent', { exact: true }).waitFor();

  await run.getByRole('link').click();
  await page.getByText('Next step:').waitFor();
  await photograph(page, 'run-blocked');
  assert.match(await page.getByRole('main').innerText(), /Next step:.*Timing.*Failures.*Context/s);
  assert.equal(await page.getByText('Run id').isVisible(), false);
  await page.getByText('Context', { exact: true }).click();
  assert.equal(await page.getByText('Run id').isVisible(), true);
});

test("a guest's links and button are disabled, and say why", async (t) => {
  const page = await openDashboard(t, { expectErrors: true });
  const workspaceId = page.url().split('/').at(-1) ?? '';
  const { createServiceAccount } = await asOwner(AddGuestDocument, { workspaceId });
  await signIn(page, createServiceAccount.token ?? '');
  await page.getByRole('link', { name: /^Fabrikam · Latest backup/ }).click();
  await heading(page, 'Fabrikam').waitFor();

  assert(await page.getByRole('button', { name: 'Back up now' }).isDisabled());
  const menu = page.getByRole('navigation', { name: 'Fabrikam' });
  assert.deepEqual(await menu.locator('a').allInnerTexts(), ['Dashboard']);
  const backups = menu.getByRole('link', { name: /^Backups/, disabled: true });
  assert.equal(await backups.innerText(), 'Backups');
  await backups.focus();
  assert.match(await backups.innerText(), /role/);
  await photograph(page, 'guest');

  await page.goto(`${new URL(page.url()).pathname}/backups`);
  assert.match(await page.getByRole('alert').innerText(), /role/);
});

test('an empty workspace and an archived tenant say so, and HTML in a name stays text', async (t) => {
  const page = await openDashboard(t);
  const { workspace } = (await asOwner(AddWorkspaceDocument, {})).createWorkspace;
  assert(workspace?.destination.url);
  await page.goto(workspace.destination.url);
  await page.getByText('No tenants to check').waitFor();
  await photograph(page, 'overview-empty');

  const name = '<img src=x onerror=alert(1)> & <b>Sons</b>';
  const { createTenant } = await asOwner(AddTenantDocument, { workspaceId: workspace.id, name });
  await link(page, 'Tenants').click();
  await link(page, name).click();
  await heading(page, name).waitFor();
  assert.equal(await page.title(), `${name} · TenantAtlas`);
  assert.equal(await page.locator('img, b').count(), 0);
  await page.getByText('This tenant is not connected to Microsoft.').waitFor();
  await photograph(page, 'html-name');

  await asOwner(ArchiveDocument, { tenantId: createTenant.tenant?.id ?? '' });
  await returnToTab(page);
  await page.getByText('This tenant was archived on').waitFor();
});

test('the overview fits a phone', async (t) => {
  const page = await openDashboard(t);
  await page.setViewportSize({ width: 390, height: 800 });
  await photograph(page, 'phone');
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
});

test('loading shows, and each failure names its cause', async (t) => {
  const page = await openDashboard(t, { expectErrors: true });
  const overview = page.url();
  const fails = (cause: RegExp) => page.getByRole('alert').filter({ hasText: cause }).waitFor();

  await page.route(
    '/graphql',
    async (route) => {
      await page.getByRole('progressbar', { name: 'Loading' }).waitFor();
      await route.fulfill({ status: 503 });
    },
    { times: 1 },
  );
  await link(page, 'Runs').click();
  await fails(/503/);
  await page.getByRole('button', { name: 'Try again' }).click();
  await heading(page, 'Runs').waitFor();

  // A screen that could not be refreshed does not stay in view.
  await page.route('/graphql', (route) => route.fulfill({ status: 502 }), { times: 1 });
  await returnToTab(page);
  await fails(/502/);

  await page.goto(`${overview}/tenants?filter={"colour":"red"}`);
  await fails(/filter in this address/);
  await photograph(page, 'failure');
  await page.goto('/nowhere');
  await fails(/nothing at this address/);
  await page.goto(overview);
  await signIn(page, 'not-a-token');
  await fails(/token/);
});
