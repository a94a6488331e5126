import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { after, type TestContext } from 'node:test';
import type { TypedDocumentNode } from '@apollo/client';
import { ApolloClient, HttpLink, InMemoryCache } from '@apollo/client';
import { chromium, type Page } from 'playwright-core';
import { runExample } from '../demo/run-example';

const OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
];

function findChromium(): string {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) =>
      ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
    );
  const found = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  assert(found, 'No Chromium is on PATH. Install one, or give its path in CHROMIUM.');
  return found;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, 'localhost');
  await once(server, 'listening');
  const address = server.address();
  await once(server.close(), 'close');
  assert(address && typeof address === 'object');
  return address.port;
}

const browser = await chromium.launch({ executablePath: findChromium(), args: OFFLINE });
const stop = new AbortController();
process.on('exit', () => stop.abort());

/** What `npm run example` starts, on a free port. */
export const example = await runExample(await freePort(), stop.signal);

after(async () => {
  await browser.close();
  stop.abort();
  await example.ended;
});

const owner = new ApolloClient({
  cache: new InMemoryCache(),
  link: new HttpLink({
    uri: example.apiUrl,
    headers: { authorization: `Bearer ${example.token}` },
  }),
});

export async function asOwner<Data, Variables extends object>(
  mutation: TypedDocumentNode<Data, Variables>,
  variables: Variables,
): Promise<Data> {
  const { data } = await owner.mutate({ mutation, variables });
  assert(data);
  return data;
}

/** The overview, in a new session. The test fails if the page logs a complaint or calls out. */
export async function openDashboard(t: TestContext, { expectErrors = false } = {}): Promise<Page> {
  const page = await browser.newPage({
    baseURL: example.url,
    viewport: { width: 1280, height: 860 },
  });
  const problems: string[] = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => {
    if (['error', 'warning'].includes(message.type())) problems.push(message.text());
  });
  page.on('request', (request) => {
    if (!request.url().startsWith(example.url)) problems.push(`Fetched ${request.url()}`);
  });
  t.after(async () => {
    await page.close();
    if (!expectErrors) assert.deepEqual(problems, []);
  });
  await page.goto('/');
  await heading(page, 'Overview').waitFor();
  return page;
}

export function heading(page: Page, name: string) {
  return page.getByRole('heading', { level: 1, name, exact: true });
}

export function region(page: Page, name: string) {
  return page.getByRole('region', { name, exact: true });
}

export async function signIn(page: Page, token: string): Promise<void> {
  await page.getByRole('button', { name: 'Sign out' }).click();
  await page.getByLabel('API token').fill(token);
  await photograph(page, 'sign-in');
  await page.keyboard.press('Enter');
}

/** Saves a picture if SCREENSHOTS names a folder. */
export async function photograph(page: Page, name: string): Promise<void> {
  const folder = process.env.SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true });
}
