import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { ExportReader } from '../../src/formats';
import { countValues } from '../../src/formats/reading/count-values';
import { measureJson } from '../../src/intune';
import { holds } from '../support/fuzz';
import { useCommandLine } from '../support/process';
import { catalogPolicy, filesOf, read, wifiProfile, type Files } from './exports';

const cli = useCommandLine();
const zeros = (count: number) => `[${'0,'.repeat(count - 1)}0]`;
const withZeros = (count: number) => wifiProfile('A', { list: Array(count).fill(0) });

function folderOf(files: Record<string, string | object>) {
  const folder = cli.folder();
  for (const [name, value] of Object.entries(files)) {
    writeFileSync(join(folder, name), typeof value === 'string' ? value : JSON.stringify(value));
  }
  return folder;
}

test('values are counted alike in text and once parsed', () =>
  holds(100, fc.tuple(fc.jsonValue(), fc.nat(2)), async ([value, indent]) => {
    const text = JSON.stringify(value, null, indent);
    expect(measureJson(text).values).toBe(countValues(JSON.parse(text)));
  }));

test.each<[string, () => Files]>([
  ['JSON', () => ({ 'a.json': zeros(1_000_000) })],
  ['YAML aliases', () => ({ 'a.yaml': `a: &a ${zeros(12_000)}\nb: [${'*a,'.repeat(90)}]` })],
  [
    'YAML documents together',
    () => ({ 'a.yaml': `---\na: &a ${zeros(6000)}\nb: [${'*a,'.repeat(90)}]\n`.repeat(2) }),
  ],
  ['a template', () => ({ 'a.json': { RAWJson: zeros(1_000_000) } })],
  ['templates together', () => ({ 'a.json': Array(2).fill({ RAWJson: `{"a":${zeros(6e5)}}` }) })],
  ['an intent', () => ({ 'a.json': { settingsDelta: [{ valueJson: zeros(1_000_000) }] } })],
])('over a million values are found in %s', async (_, files) => {
  await expect(read(files())).rejects.toThrow(/^a\.\w+ has over a million values\.$/);
});

test('a policy may have 50,000 values and no more, side files included', async () => {
  const refusal = 'a.json holds a policy of over 50,000 values.';
  expect((await read({ 'a.json': withZeros(49_995) })).snapshots).toHaveLength(1);
  await expect(read({ 'a.json': withZeros(49_996) })).rejects.toThrow(refusal);
  const split = { 'a.json': withZeros(30_000), 'a_Assignments.json': zeros(30_000) };
  await expect(read(split)).rejects.toThrow(refusal);
});

test('the 50,001st policy is refused', async () => {
  const files = filesOf({ 'a.json': Array(50_001).fill(wifiProfile('A')) });
  await expect(read(files)).rejects.toThrow('over 50,000 policies');
});

describe("the reader's process", () => {
  test('gives large policies one at a time, and small ones together', async () => {
    const large = (name: string) => catalogPolicy(name, { description: 'x '.repeat(200_000) });
    const policies = [large('A'), large('B'), catalogPolicy('C'), catalogPolicy('D')];
    const reader = await ExportReader.open(folderOf({ 'a.json': policies }));
    const names = [];
    for await (const batch of reader.batches(new Map())) {
      names.push(batch.map(({ displayName }) => displayName));
    }
    await reader.close();
    expect(names).toEqual([['A'], ['B'], ['C', 'D']]);
    await expect(reader.load(0)).rejects.toThrow('closed');
  });

  test('refuses names that its parent would have to hold', async () => {
    const name = 'n'.repeat(100_000);
    const side = { '@odata.context': "#deviceConfigurations('1')/assignments", value: [] };
    const sides = Array.from({ length: 161 }, (_, index) => [`${index}.json`, side]);
    const files = { 'a.json': wifiProfile(name, { id: '1' }), ...Object.fromEntries(sides) };
    await expect(ExportReader.open(folderOf(files))).rejects.toThrow('16 million characters');
  });

  test('runs out of memory alone, and the next export is read', async () => {
    // Each of a policy's possible identities repeats its name.
    const folder = folderOf({ 'a.json': wifiProfile(`€${'n'.repeat(30_000_000)}`) });
    await expect(ExportReader.open(folder)).rejects.toMatchObject({
      reasonCode: 'import_limit_exceeded',
      message: 'Reading the export needs over 512 MB of memory, at a.json.',
    });
    const reader = await ExportReader.open(folderOf({ 'a.json': catalogPolicy('A') }));
    expect(await reader.load(0)).toMatchObject({ displayName: 'A' });
    await reader.close();
  });
});

test('a command names the limit that a file is past', async () => {
  const folder = folderOf({ 'a.json': `[${'{},'.repeat(3_000_000)}{}]` });
  expect(await cli.run(['diff', folder, folder])).toMatchObject({
    exitCode: 1,
    stderr: 'a.json has over a million values.\n',
  });
});

test('a 20 MB script is read', async () => {
  const scriptContent = Buffer.alloc(20 * 2 ** 20, 'Write-Host 1\n').toString('base64');
  const script = { displayName: 'A', runAs32Bit: false, scriptContent };
  expect((await read({ 'a.json': script })).snapshots).toHaveLength(1);
});
