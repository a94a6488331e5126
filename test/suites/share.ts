import { readdirSync } from 'node:fs';
import { join } from 'node:path';

const TESTS = join(__dirname, '..');

/**
 * Jest loads the server and builds its schema anew for every file, which takes longer than most
 * files' tests. So `npm test` deals all `*.test.ts` files out to the suites in this folder, each of
 * which pays that once. `npx jest <path>` still runs a file by itself.
 */
export function runShareOf(suitePath: string) {
  const suites = readdirSync(__dirname)
    .filter((name) => name.endsWith('.suite.ts'))
    .map((name) => join(__dirname, name))
    .sort();
  const files = readdirSync(TESTS, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.test.ts'))
    .sort()
    .filter((_, index) => suites[index % suites.length] === suitePath);
  for (const file of files) describe(file, () => void jest.requireActual(join(TESTS, file)));
}
