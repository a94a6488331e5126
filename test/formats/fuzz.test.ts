import fc from 'fast-check';
import { ExportRefused, filesIn, type ExportFile } from '../../src/formats';
import { canonicalText, diffSnapshots } from '../../src/intune';
import { awkwardText, byteDamage, holds } from '../support/fuzz';
import { zipOf } from '../support/zip';
import { catalogPolicy, filesOf, read, wifiProfile } from './exports';
import { bending, contextFor, encoding, oddExport, sample } from './odd-exports';

/** Null for a clear refusal. Otherwise no file is lost, and each policy is fit to be stored. */
async function readSoundly(source: ExportFile[] | Promise<ExportFile[]>) {
  try {
    const files = await source;
    const contents = await read(files);
    const { policies, skipped, unreadable, snapshots } = contents;
    const accounted = new Set([...policies, ...skipped, ...unreadable].map(({ path }) => path));
    expect(files.filter(({ path }) => !accounted.has(path))).toEqual([]);
    const identities = new Set(snapshots.map(({ type, identity }) => `${type}/${identity}`));
    expect(identities.size).toBe(policies.length);
    for (const snapshot of snapshots) {
      const stored = JSON.parse(JSON.stringify(snapshot));
      expect(canonicalText(stored)).toBe(canonicalText(snapshot));
      expect(diffSnapshots(stored, snapshot).changes).toEqual([]);
    }
    expect({}).not.toHaveProperty('polluted');
    return contents;
  } catch (error) {
    if (!(error instanceof ExportRefused)) throw error;
    // Nothing changes under these tests, so this refusal would mean that the passes disagree.
    expect(error.message).not.toContain('changed while');
    return null;
  }
}

test('random bytes, under any name', () => {
  const start = fc.constantFrom('', '{', '[', 'PK\x03\x04', '\xff\xfe', '\0\0\xfe\xff', '---\n');
  const name = fc.tuple(awkwardText, fc.constantFrom('', '.json', '.yml'));
  return holds(100, fc.tuple(start, fc.uint8Array(), name), ([first, rest, parts]) =>
    readSoundly(filesIn(Buffer.concat([Buffer.from(first, 'latin1'), rest]), parts.join(''))),
  );
});

test('a policy with any of the syntax of YAML in it', () => {
  const piece = fc.constantFrom(
    ...['\n', '\n  ', '\n- ', ' ', ': ', '? ', ',', '[', ']', '{', '}', '"', '|', '>-', '# '],
    ...['&a ', '*a', '<<', '!!set ', '!!binary ', '!!omap ', '!x ', '\n---\n', '\n...\n'],
    ...['%YAML 1.1', '.inf', '.nan', '~', '1e999', '2026-01-01', 'a', '__proto__', 'toString'],
  );
  const policy = 'name: A\ntechnologies: mdm\nsettings: ';
  const start = fc.constantFrom('', policy, `%YAML 1.1\n---\n${policy}`);
  return holds(100, fc.tuple(start, fc.array(piece)), ([first, pieces]) =>
    readSoundly(filesOf({ 'a.yaml': first + pieces.join('') })),
  );
});

test("policies of every type, bent, in each tool's layout and each encoding", () =>
  holds(60, oddExport, (files) => readSoundly(filesOf(files))));

test('damaged bytes in such files, which spoil no other file', () =>
  holds(30, fc.tuple(oddExport, byteDamage), async ([files, damage]) => {
    const damaged = Object.entries(files).map(([path, bytes]) => [path, damage(bytes)]);
    const all = { ...Object.fromEntries(damaged), 'Other/b.json': wifiProfile('Bystander') };
    const contents = await readSoundly(filesOf(all));
    if (contents) expect(contents.policies.map(({ name }) => name)).toContain('Bystander');
  }));

test('no entry of a list is dropped without a word', () =>
  holds(20, fc.tuple(sample, bending, fc.jsonValue(), encoding), async (drawn) => {
    const [{ key, body }, bend, stray, encode] = drawn;
    const value = [body, bend(body), stray];
    const list = encode(JSON.stringify({ ...contextFor(key, ''), value }));
    const contents = await readSoundly(filesOf({ 'a.json': list }));
    if (!contents || contents.policies.length === value.length) return;
    expect([...contents.skipped, ...contents.unreadable]).not.toEqual([]);
  }));

test('a damaged zip gives no policy that it did not hold', async () => {
  const files = { 'a.json': catalogPolicy('A'), 'B/b.json': wifiProfile('B'), 'c.txt': '' };
  const zip = await zipOf(files, new Date(2026, 0, 1));
  const { snapshots: held } = await read(await filesIn(zip, 'a.zip'));
  await holds(60, byteDamage, async (damage) => {
    const contents = await readSoundly(filesIn(damage(zip), 'a.zip'));
    expect(held).toEqual(expect.arrayContaining(contents?.snapshots ?? []));
  });
});

test('nesting of any depth, wherever text is parsed', () => {
  const brackets = fc.constantFrom(['[', ']'], ['{"a":', '}'], ['{"children":[', ']}']);
  const depth = fc.oneof(fc.integer({ min: 90, max: 205 }), fc.constant(20_000));
  const place = fc.constantFrom<(deep: string) => Record<string, string | object>>(
    (deep) => ({ 'a.json': `{"name":"A","technologies":"mdm","settings":${deep}}` }),
    (deep) => ({ 'a.yaml': `name: A\ntechnologies: mdm\nsettings: ${deep}` }),
    (deep) => ({ 'a.json': { Type: 'Catalog', RAWJson: `{"name":"A","settings":${deep}}` } }),
    (deep) => ({ 'a.json': catalogPolicy('A'), 'a_Settings.json': deep }),
    (deep) => ({
      'a.json': { displayName: 'A', settingsDelta: [{ definitionId: 'a', valueJson: deep }] },
    }),
  );
  return holds(12, fc.tuple(brackets, depth, place), ([[open, close], levels, put]) =>
    readSoundly(filesOf(put(`${open.repeat(levels)}1${close.repeat(levels)}`))),
  );
});
