import fc from 'fast-check';
import {
  canonicalText,
  diffSnapshots,
  objectsBelow,
  objectsIn,
  settingsOf,
} from '../../src/intune';
import type { JsonObject, PolicySnapshot } from '../../src/intune';
import { assignment, catalogOf, choice, groups, simple } from '../support/policies';

const RUNS = { seed: 7, numRuns: 150 };
const UNORDERED = ['settings', 'children', 'groupSettingCollectionValue', 'assignments'];

// Few ids and values, so that the entries of a repeated group are often alike or identical.
function instances(depth: number): fc.Arbitrary<JsonObject[]> {
  const id = fc.constantFrom('a', 'b', 'c', 'd').map((letter) => `setting_${letter}${depth}`);
  const kinds: fc.Arbitrary<JsonObject>[] = [
    fc.tuple(id, fc.nat(2)).map((args) => simple(...args)),
  ];
  if (depth > 0) {
    const below = instances(depth - 1);
    const entries = fc.array(below, { minLength: 1, maxLength: 3 });
    kinds.push(
      fc.tuple(id, fc.constantFrom('on', 'off'), below).map((args) => choice(...args)),
      fc.tuple(id, entries).map(([name, children]) => groups(name, ...children)),
    );
  }
  const selector = (instance: JsonObject) => instance.settingDefinitionId;
  return fc.uniqueArray(fc.oneof(...kinds), { selector, minLength: 1, maxLength: 3 });
}

const policies = fc
  .tuple(instances(3), fc.uniqueArray(fc.uuid(), { maxLength: 3 }))
  .map(([settings, groupIds]) =>
    catalogOf(settings, {
      assignments: groupIds.map((groupId) => assignment('group', { groupId })),
    }),
  );

const copyOf = (policy: PolicySnapshot): PolicySnapshot => JSON.parse(JSON.stringify(policy));

function shuffled(policy: PolicySnapshot, dice: Iterator<number>): PolicySnapshot {
  return JSON.parse(JSON.stringify(policy), (key, value) =>
    UNORDERED.includes(key) && Array.isArray(value)
      ? value
          .map((entry) => ({ entry, rank: dice.next().value }))
          .sort((a, b) => a.rank - b.rank)
          .map(({ entry }, id) => (key === 'settings' ? { ...entry, id: String(id) } : entry))
      : value,
  );
}

function frozen<Value>(value: Value): Value {
  if (typeof value === 'object' && value) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

const dice = fc.infiniteStream(fc.noBias(fc.nat()));

test('shuffling what is unordered changes nothing', () => {
  const property = fc.property(policies, dice, (policy, rolls) => {
    const other = shuffled(policy, rolls);
    expect(diffSnapshots(policy, other)).toEqual({ changes: [], unknown: [] });
    expect(canonicalText(other)).toBe(canonicalText(policy));
    expect(settingsOf(other)).toEqual(settingsOf(policy));
  });
  fc.assert(property, RUNS);
});

test('changing any one value is exactly one change, at its definition id', () => {
  const property = fc.property(policies, fc.nat(), dice, (policy, pick, rolls) => {
    const edited = copyOf(policy);
    const valued = [...objectsBelow(edited.payload)].filter(
      (object) => object.simpleSettingValue ?? object.choiceSettingValue,
    );
    const instance = valued[pick % valued.length];
    const holder = (instance.simpleSettingValue ?? instance.choiceSettingValue) as JsonObject;
    const before = holder.value;
    holder.value = 'edited';

    const path = expect.stringMatching(`/${instance.settingDefinitionId}$`);
    expect(diffSnapshots(policy, shuffled(edited, rolls))).toEqual({
      changes: [{ path, kind: 'CHANGED', before, after: 'edited' }],
      unknown: [],
    });
    expect(canonicalText(edited)).not.toBe(canonicalText(policy));
  });
  fc.assert(property, RUNS);
});

test('adding or removing one setting or assignment anywhere is exactly one change', () => {
  const property = fc.property(policies, fc.nat(), dice, (policy, pick, rolls) => {
    const edited = copyOf(policy);
    const parents = [...objectsBelow(edited.payload)].filter(({ children }) => children);
    const parent = parents[pick % (parents.length + 1)];
    if (parent) parent.children = [...objectsIn(parent.children), simple('extra', 0)];
    else edited.assignments!.push(assignment('allDevices'));

    const path = expect.stringMatching(parent ? /\/extra$/ : /^assignments\/allDevices$/);
    const other = shuffled(edited, rolls);
    expect(diffSnapshots(policy, other).changes).toMatchObject([{ path, kind: 'ADDED' }]);
    expect(diffSnapshots(other, policy).changes).toMatchObject([{ path, kind: 'REMOVED' }]);
  });
  fc.assert(property, RUNS);
});

test('the inputs are never changed', () => {
  const property = fc.property(policies, policies, (a, b) => {
    const texts = JSON.stringify([a, b]);
    diffSnapshots(frozen(a), frozen(b), { referencesBy: 'name', ignoreVersionSuffix: true });
    expect(JSON.stringify([a, b])).toBe(texts);
  });
  fc.assert(property, { ...RUNS, numRuns: 40 });
});
