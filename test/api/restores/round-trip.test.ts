import { diffSnapshots, POLICY_TYPES, type PolicySnapshot } from '../../../src/intune';
import { systemContext } from '../../../src/modules/core';
import { readSnapshots } from '../../../src/modules/policies';
import { fromGlobalId } from '../../../src/platform/ids';
import * as sim from '../../../src/simulator';
import { useApp } from '../../support/app';
import { allowWrites, TestRestore } from '../../support/restore';
import { itemsOf, TestWorkspace, type TestTenant } from '../../support/workspace';

const app = useApp();
const RESTORABLE = POLICY_TYPES.filter((type) => type.restoreMode !== 'manual').map(
  ({ key }) => key,
);

type Backup = Awaited<ReturnType<TestTenant['backUp']>>;
type Result = Awaited<ReturnType<typeof TestRestore.executed>>;

let workspace: TestWorkspace;
let source: TestTenant;
let backup: Backup;
let original: PolicySnapshot[];
let target: TestTenant;
let result: Result;

async function snapshotsOf(run: Backup) {
  const items = await itemsOf(app.owner, run);
  const ids = items.map((item) => fromGlobalId(item.policyVersion.id)!.id);
  return readSnapshots(systemContext(app.services), ids);
}

function empty(tenant: TestTenant) {
  for (const key of RESTORABLE) {
    const objects = tenant.microsoft.objects(key);
    for (const id of objects.keys()) if (id !== '0') objects.delete(id);
  }
}

beforeAll(async () => {
  workspace = await TestWorkspace.create(app);
  source = await allowWrites(await workspace.addConnectedTenant('Source'));
  sim.stockEveryType(source.microsoft);
  backup = await source.backUp();
  original = await snapshotsOf(backup);
}, 60_000);

test('restoring an unchanged tenant writes nothing', async () => {
  const result = await TestRestore.executed(source, backup);

  expect(source.microsoft.writes).toEqual([]);
  expect(result.tally).toMatchObject({ unchangedCount: original.length, followUpCount: 0 });
  expect(result).toMatchObject({ safetyBackupSet: null, resultAttention: { state: 'COMPLETED' } });
}, 60_000);

const TARGETS: Record<string, () => Promise<TestTenant>> = {
  async 'an empty tenant'() {
    const tenant = await allowWrites(await workspace.addConnectedTenant('Empty'));
    for (const group of source.microsoft.groups.values()) {
      tenant.microsoft.addGroup(String(group.displayName));
    }
    // Takes the number that the source's tag has.
    tenant.microsoft.put('roleScopeTags', { displayName: 'Unrelated', isBuiltIn: false });
    tenant.microsoft.readLag = 1;
    return tenant;
  },
  async 'the same tenant, after everything was deleted'() {
    empty(source);
    return source;
  },
};

describe.each(Object.keys(TARGETS))('into %s', (name) => {
  let restored: PolicySnapshot[];

  beforeAll(async () => {
    target = await TARGETS[name]();
    result = await TestRestore.executed(target, backup);
    restored = await snapshotsOf(await target.backUp());
  }, 60_000);

  test.each(RESTORABLE)('%s come back without a difference', (key) => {
    const items = result.items.nodes.filter(
      ({ policyType, action }) => policyType === key && action === 'CREATE',
    );
    expect(items).not.toEqual([]);
    for (const { displayName, outcome, verification, message, remainingChanges } of items) {
      expect({ displayName, outcome, verification, message, remainingChanges }).toEqual({
        displayName,
        outcome: 'APPLIED',
        verification: 'VERIFIED',
        message: null,
        remainingChanges: [],
      });
      const isIt = (it: PolicySnapshot) => it.type === key && it.displayName === displayName;
      expect(restored.filter(isIt)).toHaveLength(1);
      const diff = diffSnapshots(original.find(isIt)!, restored.find(isIt)!, {
        referencesBy: 'name',
      });
      expect(diff).toEqual({ changes: [], unknown: [] });
    }
  });

  test('only what Microsoft keeps from apps is left to a person', () => {
    const left = result.items.nodes.filter(
      ({ action }) => action === 'SKIP' || action === 'MANUAL',
    );
    expect(left.filter(({ checks }) => checks[0].code !== 'restore_manual_step')).toEqual([]);
    expect(result.tally!.failedCount).toBe(0);
  });

  test('a rerun writes nothing', async () => {
    const writes = target.microsoft.writes.length;
    await TestRestore.executed(target, backup);
    expect(target.microsoft.writes.slice(writes)).toEqual([]);
  }, 60_000);
});

describe('after the last of those restores', () => {
  test('drift in every type is overwritten in place', async () => {
    const created = result.items.nodes.filter(({ action }) => action === 'CREATE');
    for (const { policyType, targetExternalId } of created) {
      const { nameProperty, assignable, write } = POLICY_TYPES.find(
        ({ key }) => key === policyType,
      )!;
      const property = write.fixed.includes(nameProperty) ? 'description' : nameProperty;
      const drift = {
        [property]: `Drifted ${targetExternalId}`,
        ...(assignable && { assignments: [] }),
      };
      target.microsoft.patch(policyType, targetExternalId!, drift);
    }

    const { items } = await TestRestore.executed(target, backup);

    const written = items.nodes.filter(({ action }) => action === 'CREATE' || action === 'UPDATE');
    expect(
      written.filter((it) => it.action !== 'UPDATE' || it.verification !== 'VERIFIED'),
    ).toEqual([]);
    expect(written).toHaveLength(created.length);
  }, 60_000);

  test('an undo removes all that was created', async () => {
    const undone = await (await result.restore.undo()).execute();

    expect(undone.items.nodes.filter(({ verification }) => verification !== 'VERIFIED')).toEqual(
      [],
    );
    const left = RESTORABLE.flatMap((key) => [...target.microsoft.objects(key).values()]);
    expect(
      left.filter(({ displayName }) => !/^(Default|Unrelated)$/.test(String(displayName))),
    ).toEqual([]);
  }, 60_000);
});
