import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { filesAt, filesIn } from '../../src/formats';
import { SizeBudget } from '../../src/formats/limits';
import { useCommandLine } from '../support/process';
import { utf16, zipOf } from '../support/zip';
import { catalogPolicy, read, readOne, tampered } from './exports';

const { folder } = useCommandLine();
const policy = catalogPolicy('Büro – €');
const text = JSON.stringify(policy, null, 2);
const readZip = async (zip: Buffer) => read(await filesIn(zip, 'export.zip'));

describe('one policy', () => {
  const utf32 = Buffer.from(Uint32Array.from(`\uFEFF${text}`, (c) => c.codePointAt(0)!).buffer);

  test.each([
    ['UTF-8 with a mark', 'a.json', `\uFEFF${text}`],
    ['UTF-16LE and CRLF', 'a.JSON', utf16(policy)],
    ['UTF-16BE', 'a.json', utf16(policy).swap16()],
    ['UTF-16LE without a mark', 'a.json', Buffer.from(text, 'utf16le')],
    ['UTF-32', 'a.json', utf32],
    ['YAML', 'a.yml', stringify(policy)],
  ])('reads alike as %s, named or not', async (_, name, content) => {
    const expected = await readOne({ 'a.json': text });
    expect(expected.displayName).toBe('Büro – €');
    expect(await readOne({ [name]: content })).toEqual(expected);
    expect(await readOne(await filesIn(Buffer.from(content), 'upload'))).toEqual(expected);
  });

  test('in a code page is read, and the guess is flagged', async () => {
    const content = Buffer.from(text.replace('–', '\x96').replace('€', '\x80'), 'latin1');
    const { displayName, evidence } = await readOne({ 'a.json': content });
    expect(displayName).toBe('Büro – €');
    expect(evidence.integrityWarning).toContain('Windows-1252');
  });

  test('keeps as text what only YAML 1.2 takes for a number', async () => {
    const { payload } = await readOne({ 'a.yaml': `${stringify(policy)}hash: 12e34\nflag: n` });
    expect(payload).toMatchObject({ hash: '12e34', flag: 'n' });
  });

  test('keeps as text what JSON could not store', async () => {
    const yaml = `%YAML 1.1\n---\n${stringify(policy)}day: 2026-01-01\nlimit: .inf\nflag: yes`;
    const { payload } = await readOne({ 'a.yaml': yaml });
    expect(payload).toMatchObject({ day: '2026-01-01', limit: 'Infinity', flag: true });
  });

  test.each([
    ['a.json', text.replace('{', '{"__proto__": {"polluted": true},')],
    ['a.yaml', `__proto__: {polluted: true}\n${stringify(policy)}`],
  ])('loses a __proto__ key in %s', async (name, content) => {
    const { payload } = await readOne({ [name]: content });
    expect(payload).toStrictEqual(policy);
    expect(payload.polluted).toBeUndefined();
  });
});

test.each([
  ['a.json', '', 'It is empty.'],
  ['a.json', '{\n"preSharedKey": "hunter2" x', 'It is not valid JSON (line 2).'],
  ['a.yaml', 'key: [hunter2', 'It is not valid YAML (line 1).'],
  ['a.json', utf16(policy).subarray(0, 9), 'It is not valid UTF-16LE.'],
  ['a.json', { error: { code: 'Forbidden' } }, expect.stringContaining('error from Microsoft')],
])('a damaged %s is named, never quoted, and spoils no other', async (path, content, reason) => {
  const { policies, unreadable } = await read({ [path]: content, 'b.json': policy });
  expect(unreadable).toEqual([{ path, reason }]);
  expect(policies).toHaveLength(1);
});

describe('a zip', () => {
  async function withName(name: Buffer) {
    const zip = await zipOf({ ['x'.repeat(name.length)]: policy });
    return tampered(zip, (record) => {
      record.writeUInt16LE(0, 8);
      name.copy(record, 46);
    });
  }

  test.each([
    ['Windows', Buffer.from('Catalog\\B\x81ro.json', 'latin1')],
    ['macOS', Buffer.from('Catalog/Büro.json'.normalize('NFD'))],
  ])('by %s has its names read', async (_, name) => {
    const { policies } = await readZip(await withName(name));
    expect(policies.map(({ path }) => path)).toEqual(['Catalog/Büro.json']);
  });

  test("is read without the system's own files", async () => {
    const files = { 'a.json': policy, '__MACOSX/._a.json': '\0\x05', '.DS_Store': '', LICENSE: '' };
    const contents = await readZip(await zipOf({ ...files, 'run.ps1': '' }));
    expect(contents).toMatchObject({ skipped: [{ path: 'run.ps1' }], unreadable: [] });
  });

  test.each(['../a.json', 'b\\..\\..\\a.json', '/a.json', 'C:\\a.json'])(
    'gives nothing for %s',
    async (name) => {
      const { policies, unreadable } = await readZip(await withName(Buffer.from(name)));
      expect(policies).toEqual([]);
      expect(unreadable[0].reason).toContain('outside the archive');
    },
  );

  test.each<[string, (record: Buffer) => void]>([
    ['size', (record) => record.writeUInt32LE(10, 24)],
    ['checksum', (record) => record.writeUInt32LE(1, 16)],
    ['link', (record) => record.writeUInt16LE(0o120777, 40)],
    ['password', (record) => record.writeUInt16LE(1, 8)],
  ])('reports an entry for its %s', async (word, change) => {
    const { unreadable } = await readZip(tampered(await zipOf({ 'a.json': policy }), change));
    expect(unreadable).toEqual([{ path: 'a.json', reason: expect.stringContaining(word) }]);
  });

  test('that is cut short is refused', async () => {
    const zip = (await zipOf({ 'a.json': policy })).subarray(0, 60);
    await expect(readZip(zip)).rejects.toMatchObject({ reasonCode: 'import_unreadable' });
  });
});

test('links in a folder are reported and not followed', async () => {
  const root = folder();
  mkdirSync(join(root, 'export'));
  writeFileSync(join(root, 'outside.json'), text);
  symlinkSync(join(root, 'outside.json'), join(root, 'export/a.json'));
  symlinkSync(root, join(root, 'export/loop'));
  expect(await read(await filesAt(join(root, 'export')))).toMatchObject({
    policies: [],
    skipped: [{ path: 'loop' }],
    unreadable: [{ path: 'a.json' }],
  });
});

describe('limits', () => {
  const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);

  test.each(['a.json', 'a.yaml'])('%s may nest 200 levels and no more', async (path) => {
    const withDepth = (depth: number) => text.replace('{', `{"deep": ${nested(depth - 1)},`);
    expect((await readOne({ [path]: withDepth(200) })).payload).toHaveProperty('deep');
    for (const depth of [201, 100_000]) {
      await expect(read({ [path]: withDepth(depth) })).rejects.toThrow(/^a\.\w+ .*nesting.*200/);
    }
  });

  test.each([
    ['JSON inside a string', { 'a.json': { RAWJson: nested(5000) } }],
    ['an alias of itself', { 'a.yaml': 'a: &a [*a]' }],
  ])('nesting is found in %s', async (_, files) => {
    await expect(read(files)).rejects.toThrow('nesting');
  });

  test('an alias bomb is never expanded', async () => {
    const levels = Array.from(
      { length: 12 },
      (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`,
    );
    const { unreadable } = await read({ 'a.yaml': ['a0: &a0 [x]', ...levels].join('\n') });
    expect(unreadable[0].reason).toContain('aliases');
  });

  test.each([
    [2 ** 25 + 1, 'a.json is over 32 MB.'],
    [2 ** 30 + 1, 'The export is over 1 GB unpacked.'],
  ])('a stated size of %i is refused unread', async (size, message) => {
    const zip = tampered(await zipOf({ 'a.json': policy }), (record) =>
      record.writeUInt32LE(size, 24),
    );
    await expect(readZip(zip)).rejects.toThrow(message);
  });

  test('the 50,001st file is refused', () => {
    const budget = new SizeBudget();
    for (let count = 0; count < 50_000; count++) budget.spend(1);
    expect(() => budget.spend(1)).toThrow('50,000 files');
  });
});
