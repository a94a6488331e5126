import { restoreExecution } from '../../../src/modules/restores/execution/execution.job';
import { fromGlobalId } from '../../../src/platform/ids';
import * as sim from '../../../src/simulator';
import * as op from '../../generated/operations';
import { useApp } from '../../support/app';
import { allowWrites, stored, TestRestore } from '../../support/restore';
import { TestTenant, TestWorkspace } from '../../support/workspace';

const app = useApp();
const CATALOG = 'configurationPolicies';
const FILTERS = 'assignmentFilters';
const CREATE = { method: 'POST', match: /configurationPolicies$/ };
const UPDATE = { method: 'PUT', match: /configurationPolicies/ };
const ASSIGN = { method: 'POST', match: /configurationPolicies.+assign$/ };

let tenant: TestTenant;
let microsoft: sim.SimulatedTenant;
let backup: Awaited<ReturnType<TestTenant['backUp']>>;
let restore: TestRestore;
let editedId: string;

const policy = (name: string, timeout: number, rest = {}) =>
  sim.settingsCatalogPolicy(name, { timeout }, rest);
const edit = (timeout: number) =>
  microsoft.put(CATALOG, policy('Edited', timeout, { id: editedId }));

/** Each policy as `name timeout assignments`. */
function summary() {
  return stored(tenant, CATALOG)
    .map(({ name, settings, assignments = [] }) => {
      const timeout = /"value":(\d+)/.exec(JSON.stringify(settings))?.[1];
      return `${String(name)} ${timeout} ${(assignments as unknown[]).length}`;
    })
    .sort();
}

const RESTORED = ['Deleted 5 1', 'Edited 5 1'];

// One policy and its filter have been deleted since the backup, and another has been edited.
beforeEach(async () => {
  tenant = await allowWrites(await (await TestWorkspace.create(app)).addConnectedTenant());
  microsoft = tenant.microsoft;
  const staff = microsoft.addGroup('Staff');
  const filterId = microsoft.put(FILTERS, sim.assignmentFilter('Corporate'));
  const deleted = microsoft.put(
    CATALOG,
    policy('Deleted', 5, { assignments: [sim.assignedTo(staff, { filterId })] }),
  );
  editedId = microsoft.put(CATALOG, policy('Edited', 5, { assignments: [sim.assignedTo(staff)] }));
  backup = await tenant.backUp([CATALOG, FILTERS]);
  microsoft.objects(CATALOG).delete(deleted);
  microsoft.objects(FILTERS).clear();
  edit(60);
  restore = await TestRestore.reviewed(tenant, backup);
});

/** Does something while the first such call is in flight. */
function during(call: Omit<sim.Fault, 'times' | 'hold'>, work: () => unknown) {
  microsoft.faults.add({ ...call, times: 1, hold: async () => void (await work()) });
}

test('foundations go first and assignments last, after a safety copy, despite lag', async () => {
  microsoft.readLag = 2;

  const result = await restore.execute();

  expect(
    microsoft.writes.map(
      ({ method, path }) => `${method} ${/\w+$/.exec(path.replace(`/${editedId}`, ''))}`,
    ),
  ).toEqual([
    'POST assignmentFilters',
    'POST configurationPolicies',
    'PUT configurationPolicies',
    'POST assign',
    'POST assign',
  ]);
  expect(summary()).toEqual(RESTORED);
  expect(result).toMatchObject({
    tally: { appliedCount: 3, verifiedCount: 3, followUpCount: 0 },
    safetyBackupSet: { source: 'SAFETY_COPY', itemCount: 1 },
  });
  expect((await tenant.health()).latestRelevantBackupSetId).toBe(backup.backupSet!.id);
});

test.each([
  ['after the preview', () => edit(30)],
  ['while the restore is writing others', () => during(CREATE, () => edit(30))],
])('a policy that changes %s is not overwritten', async (_when, change) => {
  change();

  const result = await restore.execute();

  expect(summary()).toEqual(['Deleted 5 1', 'Edited 30 0']);
  expect(result.item('Edited')).toMatchObject({
    outcome: 'REFUSED',
    reason: { internalCode: 'restore_changed_since_preview' },
  });
  expect(result).toMatchObject({
    operationRun: { outcome: 'PARTIALLY_SUCCEEDED' },
    resultAttention: { state: 'PARTIAL', primaryCauseFamily: 'SCOPE_MISMATCH' },
    tenant: { recoveryEvidence: { state: 'WEAKENED', reason: 'partial' } },
  });
});

test('an assignment made while the restore is writing others is not replaced', async () => {
  const assignments = [sim.excluding(microsoft.addGroup('Kiosks'))];
  during(ASSIGN, () => microsoft.patch(CATALOG, editedId, { assignments }));

  const { item } = await restore.execute();

  expect(microsoft.objects(CATALOG).get(editedId)!.assignments).toEqual(assignments);
  expect(item('Edited')).toMatchObject({
    assignmentOutcome: 'WITHHELD',
    reason: { internalCode: 'restore_changed_since_preview' },
  });
  expect((await (await restore.undo()).read()).item('Edited').checks).toMatchObject([
    { code: 'restore_changed_since_restore' },
  ]);
});

test.each([
  ['fails', () => microsoft.faults.add({ method: 'PATCH', match: /Filters/, status: 400 })],
  ['is refused', (id: string) => microsoft.patch(FILTERS, id, { rule: '(device.model -ne "B")' })],
])('a policy is not assigned through a wider filter whose update %s', async (_how, spoil) => {
  const id = microsoft.put(
    FILTERS,
    sim.assignmentFilter('Corporate', { rule: '(device.model -ne "A")' }),
  );
  await restore.review();
  spoil(id);

  const { item } = await restore.execute();

  expect(item('Deleted').reason!.internalCode).toBe('restore_dependency_failed');
  expect(summary()).toEqual(['Edited 5 1']);
});

test('a policy that appears after the preview is neither overwritten nor doubled', async () => {
  microsoft.put(CATALOG, policy('Deleted', 30));

  expect((await restore.execute()).item('Deleted').outcome).toBe('REFUSED');
  expect(summary()).toEqual(['Deleted 30 0', 'Edited 5 1']);
});

test('a policy is not written without the filter that it needs', async () => {
  microsoft.faults.add({
    method: 'POST',
    match: /assignmentFilters$/,
    status: 400,
    message: 'Bad rule.',
  });

  const { item } = await restore.execute();

  expect(item('Corporate')).toMatchObject({
    outcome: 'FAILED',
    message: expect.stringContaining('Bad rule.'),
  });
  expect(item('Deleted').reason!.internalCode).toBe('restore_dependency_failed');
  expect(summary()).toEqual(['Edited 5 1']);
});

test('a creation whose answer is lost is found, not repeated', async () => {
  microsoft.faults.add({ ...CREATE, applied: true, status: 504, times: 1 });

  expect((await restore.execute()).resultAttention.state).toBe('COMPLETED');
  expect(summary()).toEqual(RESTORED);
});

test.each([
  ['differs', 'Deleted 30 0'],
  ['is assigned', 'Deleted 5 1'],
])('after a lost answer, a new namesake that %s is left alone', async (how, expected) => {
  let id = '';
  during({ ...CREATE, status: 504 }, () => {
    const assignments = [sim.assignedTo(microsoft.addGroup('Pilot'))];
    const theirs =
      how === 'differs' ? policy('Deleted', 30) : policy('Deleted', 5, { assignments });
    id = microsoft.put(CATALOG, theirs);
  });

  expect((await restore.execute()).item('Deleted')).toMatchObject({
    outcome: 'FAILED',
    targetExternalId: null,
    message: expect.stringContaining(id),
  });
  expect(summary()).toEqual([expected, 'Edited 5 1']);
});

test('a write without an answer is not taken for one without an effect', async () => {
  const single = await TestRestore.reviewed(tenant, backup, { only: ['Edited'] });
  microsoft.faults.add({ ...UPDATE, applied: true, status: 504 });

  expect((await single.execute()).resultAttention.state).toBe('PARTIAL');
  expect(summary()).toEqual(['Edited 5 0']);
});

test('a policy that arrives without its settings is not assigned', async () => {
  during({ ...CREATE, applied: true }, () => {
    const { id } = stored(tenant, CATALOG).find(({ name }) => name === 'Deleted')!;
    microsoft.patch(CATALOG, String(id), { settings: [] });
  });

  const result = await restore.execute();

  expect(result.item('Deleted')).toMatchObject({
    assignmentOutcome: 'WITHHELD',
    verification: 'DIFFERS',
  });
  expect(result.resultAttention.state).toBe('PARTIAL');
  expect(summary()).toContain('Deleted undefined 0');
});

test('a write that is accepted but not kept is reported, and so is a failed assignment', async () => {
  microsoft.faults.add({ ...UPDATE, answer: { status: 204 } });
  microsoft.faults.add({ ...ASSIGN, status: 400, times: 1 });

  const { item, resultAttention } = await restore.execute();

  expect(item('Edited')).toMatchObject({
    verification: 'DIFFERS',
    remainingChanges: [{ path: 'settings/timeout', before: 60, after: 5 }],
  });
  expect(item('Deleted')).toMatchObject({ outcome: 'APPLIED', assignmentOutcome: 'FAILED' });
  expect(resultAttention.state).toBe('PARTIAL');
});

test('turning writes off stops it before its next write', async () => {
  during(CREATE, () => allowWrites(tenant, false));

  const result = await restore.execute();

  expect(summary()).toEqual(['Deleted 5 0', 'Edited 60 0']);
  expect(result.item('Edited').outcome).toBe('NOT_ATTEMPTED');
  expect(result.resultAttention).toMatchObject({
    state: 'PARTIAL',
    primaryCauseFamily: 'WRITE_GATE_OR_RBAC',
  });
});

test('a restore whose only write is refused fails at once, and is the evidence until the next', async () => {
  const single = await TestRestore.reviewed(tenant, backup, { only: ['Edited'] });
  edit(30);

  expect(await single.execute()).toMatchObject({
    status: 'FAILED',
    operationRun: { outcome: 'FAILED', attemptCount: 1 },
    resultAttention: { primaryCauseFamily: 'SCOPE_MISMATCH' },
  });

  const recovery = async (choices: { only: string[] }) =>
    (await TestRestore.executed(tenant, backup, choices)).tenant.recoveryEvidence.reason;
  app.clock.advance(1000);
  expect(await recovery({ only: ['Edited'] })).toBe('no_recent_issues_visible');
  app.clock.advance(1000);
  microsoft.faults.add({ method: 'POST', match: /assignmentFilters$/, status: 400 });
  expect(await recovery({ only: ['Corporate'] })).toBe('failed');
});

describe('cancelling', () => {
  const cancel = ({ operationRun }: Awaited<ReturnType<TestRestore['submit']>>) =>
    app.owner.change(op.CancelOperationRunDocument, { operationRunId: operationRun!.id });

  test('in the queue writes nothing, and is no evidence either way', async () => {
    await cancel(await restore.submit());
    await app.settle();

    expect(await restore.read()).toMatchObject({
      status: 'CANCELLED',
      resultAttention: { state: 'NOT_EXECUTED' },
      tenant: { recoveryEvidence: { state: 'UNVALIDATED' } },
    });
    expect(microsoft.writes).toEqual([]);
  });

  test('halfway is partial, and an undo finds even what was in flight', async () => {
    const submitted = await restore.submit();
    during(CREATE, () => cancel(submitted));
    await app.settle();
    await app.settle();

    const { item, resultAttention } = await restore.read();
    expect(resultAttention.state).toBe('PARTIAL');
    expect([item('Deleted').outcome, item('Edited').outcome]).toEqual([
      'INTERRUPTED',
      'NOT_ATTEMPTED',
    ]);
    await (await restore.undo()).execute();
    expect([summary(), stored(tenant, FILTERS)]).toEqual([['Edited 60 0'], []]);
  });
});

describe('when its worker is lost', () => {
  /** A second worker takes the run over and ends it while the first waits for an answer. */
  async function takenOverDuring(call: Parameters<typeof during>[0], meanwhile = () => {}) {
    const { operationRun } = await restore.submit();
    let writesWhenEnded = -1;
    during(call, async () => {
      meanwhile();
      await restoreExecution.job.run(app.services, { runId: fromGlobalId(operationRun!.id)!.id });
      writesWhenEnded = microsoft.writes.length;
    });
    await app.settle();
    expect(microsoft.writes).toHaveLength(writesWhenEnded);
    return restore.read();
  }

  test.each([
    ['a filter is created', { method: 'POST', match: /assignmentFilters$/ }],
    ['a policy is created', CREATE],
    ['a policy is updated', UPDATE],
    ['a policy is assigned', ASSIGN],
  ])('just as %s, the next finishes without duplicates', async (_when, call) => {
    const result = await takenOverDuring({ ...call, applied: true });

    expect(summary()).toEqual(RESTORED);
    expect(stored(tenant, FILTERS)).toHaveLength(1);
    expect(result).toMatchObject({
      operationRun: { attemptCount: 2, outcome: 'SUCCEEDED' },
      tally: { verifiedCount: 3, followUpCount: 0 },
      safetyBackupSet: { itemCount: 1 },
    });
  });

  test('the next does not overwrite what someone changed in between', async () => {
    const { item } = await takenOverDuring({ ...UPDATE, applied: true }, () => void edit(30));

    expect(item('Edited').reason!.internalCode).toBe('restore_changed_since_preview');
    expect(summary()).toContain('Edited 30 0');
  });

  test("the next does not take someone's policy of the same name for its own", async () => {
    const { item } = await takenOverDuring({ ...CREATE, status: 400 }, () => {
      microsoft.put(CATALOG, policy('Deleted', 30));
    });
    expect(item('Deleted')).toMatchObject({ outcome: 'FAILED', targetExternalId: null });

    await (await restore.undo()).execute();
    expect(summary()).toEqual(['Deleted 30 0', 'Edited 60 0']);
  });

  test('nor does it, where follow-up calls could explain the difference', async () => {
    const PROFILES = 'deviceConfigurations';
    microsoft.put(PROFILES, sim.customProfile('VPN', { './Port': 1 }));
    const profiles = await tenant.backUp([PROFILES]);
    microsoft.objects(PROFILES).clear();
    restore = await TestRestore.reviewed(tenant, profiles);
    let id = '';

    const creation = { method: 'POST', match: /deviceConfigurations$/, status: 400 };
    const { item } = await takenOverDuring(creation, () => {
      id = microsoft.put(PROFILES, sim.customProfile('VPN', { './Port': 2 }));
    });

    expect(item('VPN')).toMatchObject({
      outcome: 'FAILED',
      targetExternalId: null,
      reason: { internalCode: 'restore_ownership_unproven' },
      message: expect.stringContaining(id),
    });
    expect(stored(tenant, PROFILES)).toMatchObject([{ omaSettings: [{ value: 2 }] }]);
  });
});

describe('an undo', () => {
  test('puts back what was changed and removes what was created, under the same gates', async () => {
    await restore.execute();
    const undo = await restore.undo();
    expect(await undo.read()).toMatchObject({
      undoes: { id: restore.id },
      previewSummary: { updateCount: 1, removeCount: 2 },
    });

    await allowWrites(tenant, false);
    expect(
      await app.owner.errorCodes(op.ExecuteRestoreDocument, await undo.confirmation()),
    ).toEqual(['INVALID_STATE']);
    await allowWrites(tenant);

    expect((await undo.execute()).tally).toMatchObject({ verifiedCount: 3, followUpCount: 0 });
    expect([summary(), stored(tenant, FILTERS)]).toEqual([['Edited 60 0'], []]);

    await (await undo.undo()).execute();
    expect(summary()).toEqual(RESTORED);
  });

  test('warns of later changes, and keeps what others have come to need', async () => {
    await restore.execute();
    const filterId = String(stored(tenant, FILTERS)[0].id);
    const assignments = [sim.assignedTo(microsoft.addGroup('Pilot'), { filterId })];
    microsoft.put(CATALOG, policy('Later', 1, { assignments }));
    edit(30);

    const { item } = await (await restore.undo()).execute();

    expect(item('Edited').checks).toMatchObject([{ code: 'restore_changed_since_restore' }]);
    expect(item('Corporate')).toMatchObject({
      outcome: 'SKIPPED',
      checks: [{ code: 'restore_still_in_use' }],
    });
    expect(stored(tenant, FILTERS)).toHaveLength(1);
  });

  test('keeps a filter that an assignment needs, when it leaves assignments alone', async () => {
    await restore.update({ includeAssignments: false });
    await (await restore.review()).execute();
    const filterId = String(stored(tenant, FILTERS)[0].id);
    const assignments = [sim.assignedTo(microsoft.addGroup('Pilot'), { filterId })];
    microsoft.patch(CATALOG, editedId, { assignments });

    const { item } = await (await restore.undo()).read();

    expect(item('Corporate')).toMatchObject({
      action: 'SKIP',
      checks: [{ code: 'restore_still_in_use' }],
    });
  });

  test('keeps a filter while policies that may need it cannot be read', async () => {
    await restore.execute();
    microsoft.faults.add({ match: /deviceConfigurations/, status: 403 });

    const { item, resultAttention } = await (await restore.undo()).execute();

    expect(item('Corporate').checks).toMatchObject([{ code: 'restore_target_unreadable' }]);
    expect(resultAttention.state).toBe('COMPLETED_WITH_FOLLOW_UP');
    expect([summary(), stored(tenant, FILTERS).length]).toEqual([['Edited 60 0'], 1]);
  });

  test('points out a creation whose id was never learned, until that is gone', async () => {
    const single = await TestRestore.reviewed(tenant, backup, { only: ['Corporate'] });
    during({ method: 'POST', match: /assignmentFilters$/, applied: true, status: 504 }, () =>
      microsoft.faults.add({ method: 'GET', match: /assignmentFilters/, status: 403 }),
    );
    expect((await single.execute()).resultAttention.state).toBe('PARTIAL');
    microsoft.faults.clear();
    const id = String(stored(tenant, FILTERS)[0].id);

    const { item, resultAttention } = await (await single.undo()).execute();

    expect(item('Corporate').checks).toMatchObject([{ message: expect.stringContaining(id) }]);
    expect(resultAttention.state).toBe('COMPLETED_WITH_FOLLOW_UP');
    expect(microsoft.objects(FILTERS).delete(id)).toBe(true);
    expect((await (await single.undo()).read()).item('Corporate').action).toBe('UNCHANGED');
  });

  test('is not held back by policies that can be read and need nothing of it', async () => {
    await restore.execute();
    sim.stockEveryType(microsoft);

    const { item } = await (await restore.undo()).read();

    expect(item('Corporate')).toMatchObject({ action: 'REMOVE', checks: [] });
  });

  test('is refused once the tenant stands for another directory, even as a draft', async () => {
    await restore.execute();
    const draft = await restore.undo();
    const elsewhere = app.simulator.addTenant();
    await app.owner.send(
      'mutation ($id: ID!) { disconnectTenant(input: { tenantId: $id }) { __typename } }',
      { id: tenant.id },
    );
    const input = { tenantId: tenant.id, externalId: elsewhere.directoryId };
    // It can come to that only when nothing else is left of the first directory.
    for (const forget of [
      'UPDATE backup_sets SET directory_id = NULL WHERE tenant_id = $1',
      'DELETE FROM restore_links WHERE tenant_id = $1',
    ]) {
      const codes = await app.owner.errorCodes(op.UpdateTenantDocument, { input });
      expect(codes).toEqual(['INVALID_STATE']);
      await app.services.db.query(forget, [fromGlobalId(tenant.id)!.id]);
    }
    await app.owner.change(op.UpdateTenantDocument, { input });
    await new TestTenant(app, tenant.id, elsewhere).connect();

    expect((await (await draft.review()).read()).safetyAssessment).toMatchObject({
      state: 'BLOCKED',
      primaryIssueCode: 'restore_directory_changed',
    });
    expect(await app.owner.errorCodes(op.UndoRestoreDocument, { input: restore.target })).toEqual([
      'INVALID_STATE',
    ]);
  });

  test('is refused for a restore that has not run', async () => {
    expect(await app.owner.errorCodes(op.UndoRestoreDocument, { input: restore.target })).toEqual([
      'INVALID_STATE',
    ]);
  });
});
