// Generators of exports that are nearly right: real policies of every type, bent and rewrapped.
import fc from 'fast-check';
import { stringify } from 'yaml';
import { findPolicyType, objectsBelow, type JsonObject } from '../../src/intune';
import { COLLECTION_KEYS, stockEveryType, stockUnreadableSecrets } from '../../src/simulator';
import { SimulatedTenant } from '../../src/simulator/tenant';
import { awkwardText, PROTOTYPE_KEYS } from '../support/fuzz';
import { guid, type Files } from './exports';

interface Sample {
  key: string;
  body: JsonObject;
}

/** With fixed ids and times, so that a seed always means the same cases. */
function stock(): Sample[] {
  const tenant = new SimulatedTenant();
  stockEveryType(tenant);
  stockUnreadableSecrets(tenant);
  const samples = COLLECTION_KEYS.filter(findPolicyType).flatMap((key) =>
    [...tenant.objects(key).values()].map((body) => ({ key, body })),
  );
  const ids: string[] = [];
  const fixed = (id: string) => guid(ids.includes(id) ? ids.indexOf(id) : ids.push(id) - 1);
  return JSON.parse(
    JSON.stringify(samples)
      .replace(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g, fixed)
      .replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, '2026-01-01T00:00:00Z'),
  );
}

export const SAMPLES = stock();

const TOOL_KEYS =
  `value Count error JSON RAWJson RowKey GUID Type added TenantId Objects LocationInfo
  settingsDelta payloadJson targetedMobileApps selectedMobileAppNames groupName groupTypes valueJson
  #Definition_displayName @odata.context @odata.nextLink definition@odata.bind`.split(/\s+/);
const GRAPH_KEYS = SAMPLES.flatMap(({ body }) => [...objectsBelow(body)].flatMap(Object.keys));

const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);

const oddKey = fc.oneof(
  fc.constantFrom(...TOOL_KEYS),
  fc.constantFrom(...GRAPH_KEYS),
  fc.constantFrom(...PROTOTYPE_KEYS),
  awkwardText,
);

const oddValue = fc.oneof(
  awkwardText,
  fc.constantFrom<unknown>(null, true, 0, -1, 0.5, 2 ** 53, [], {}, [null], [[]], [{}], ['a']),
  fc.constantFrom('@{a=1}', 'System.Object[]', '/Date(999999999999999)/', '****', guid(1)),
  fc.constantFrom(nested(20_000), JSON.parse(nested(150)), '{"__proto__":{"polluted":1}}'),
  fc.dictionary(oddKey, fc.oneof(awkwardText, fc.jsonValue({ maxDepth: 1 })), { maxKeys: 2 }),
);

const bend = fc.record({
  at: fc.noBias(fc.nat()),
  how: fc.constantFrom('replace', 'replace', 'add', 'remove', 'wrap', 'repeat'),
  key: oddKey,
  value: oddValue,
});

function slotsIn(holder: unknown): [Record<string, unknown>, string][] {
  if (typeof holder !== 'object' || holder === null) return [];
  return Object.entries(holder).flatMap(([key, value]) => [[holder, key], ...slotsIn(value)]) as [];
}

/** A function that replaces, adds, removes, wraps and repeats values at any depth. */
export const bending = fc.array(bend, { maxLength: 4 }).map((bends) => (original: object) => {
  const copy = JSON.parse(JSON.stringify(original));
  for (const { at, how, key, value } of bends) {
    const slots = slotsIn(copy);
    if (slots.length === 0) break;
    const [holder, slot] = slots[at % slots.length];
    const old = holder[slot];
    const changed = { replace: value, add: value, wrap: [old], repeat: [old, old].flat() }[how];
    if (how === 'remove') delete holder[slot];
    else {
      Object.defineProperty(holder, how === 'add' ? key : slot, {
        value: JSON.parse(JSON.stringify(changed ?? null)),
        ...{ enumerable: true, writable: true, configurable: true },
      });
    }
  }
  return JSON.parse(JSON.stringify(copy)) as JsonObject;
});

export const sample = fc.noBias(fc.constantFrom(...SAMPLES));

export const contextFor = (key: string, below = '/$entity') => ({
  '@odata.context': `$metadata#${findPolicyType(key)!.path}${below}`,
});

/** One policy as each tool lays it out. */
const LAYOUTS: ((sample: Sample, name: string) => Record<string, object>)[] = [
  ({ key, body }, name) => ({ [`${name}.json`]: { ...contextFor(key), ...body } }),
  ({ key, body }, name) => ({ [`${name}.json`]: { ...contextFor(key, ''), value: [body, body] } }),
  ({ key, body }, name) => ({ [`${key}/${name}__${guid(1)}.yaml`]: body }),
  ({ key, body: { assignments = [], settings = [], ...rest } }, name) => ({
    [`${key}/${name}.json`]: rest,
    [`${key}/${name}_Settings.json`]: [settings].flat(),
    [`${key}/Assignments/${name}.json`]: [assignments].flat(),
  }),
  ({ key, body }, name) => ({
    [`${name}.json`]: {
      Displayname: name,
      Type: key,
      GUID: guid(2),
      RAWJson: JSON.stringify(body),
    },
  }),
  ({ key, body }, name) => ({
    [`${name}.json`]: { ...contextFor(key), ...body },
    'MigrationTable.json': { TenantId: guid(3), Objects: [{ Id: guid(1), DisplayName: name }] },
    'TenantAtlas.json': {
      format: 'tenantatlas-export/1',
      failedTypes: [key],
      unreadablePaths: [name],
      policies: [],
    },
  }),
];

const utf32 = (text: string) =>
  Buffer.from(Uint32Array.from(text, (c) => c.codePointAt(0)!).buffer);

export const encoding = fc.constantFrom<(text: string) => Buffer>(
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\uFEFF${text}`),
  (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
  (text) => utf32(`\uFEFF${text}`),
  (text) => utf32(text).swap32(),
  (text) => Buffer.from(text, 'latin1'),
);

export const oddName = fc.oneof(
  awkwardText,
  fc.constantFrom('Assignments/a', 'Groups/a', 'a_Settings', 'TenantAtlas', 'a.CATemplate', 'a/'),
);

/** The files of one bent policy, in any tool's layout and any encoding. */
export const oddExport = fc
  .tuple(sample, bending, fc.constantFrom(...LAYOUTS), oddName, bending, encoding)
  .map(([{ key, body }, bendPolicy, layOut, name, bendFile, encode]) => {
    const files = Object.entries(layOut({ key, body: bendPolicy(body) }, name));
    const written = files.map(([path, value]) => {
      const write = path.endsWith('.yaml') ? stringify : JSON.stringify;
      return [path, encode(write(bendFile(value)))] as const;
    });
    return Object.fromEntries(written) satisfies Files;
  });
