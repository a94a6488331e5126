import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { POLICY_TYPES } from '../src/intune';
import { useApp } from './support/app';

const ROOT = join(__dirname, '..');
const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const app = useApp();

test("the API guide's examples run", async () => {
  const { tenantId } = (await app.playDemo()).tenant('Contoso');
  const examples = [...read('docs/api.md').matchAll(/```graphql\n(.*?)```/gs)].map(
    ([, text]) => text,
  );
  expect(examples.length).toBeGreaterThan(3);
  for (const example of examples) {
    expect([example, await app.owner.errorCodes(example, { tenantId })]).toEqual([example, []]);
  }
});

test('the page on connecting lists every permission of the catalog', () => {
  const needed = POLICY_TYPES.flatMap(({ permissions }) => [
    ...permissions.read,
    ...permissions.write,
  ]);
  expect(needed.filter((name) => !read('docs/connecting.md').includes(name))).toEqual([]);
});

test('the settings page lists every setting', () => {
  const names = read('src/platform/settings.ts').match(/TENANTATLAS_\w+/g)!;
  expect(names.filter((name) => !read('docs/settings.md').includes(name))).toEqual([]);
});

test('links between pages lead somewhere, and the README lists every page', () => {
  const pages = readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`);
  const targets = ['README.md', ...pages].flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, link]) =>
      join(dirname(page), link),
    ),
  );
  expect(targets.filter((target) => !existsSync(join(ROOT, target)))).toEqual([]);
  expect(pages.filter((page) => !read('README.md').includes(page))).toEqual([]);
});
