import { authenticate } from '../../../src/modules/access';
import { requestContext } from '../../../src/modules/core';
import { prepareRestoreOfVersions, restoreRuns } from '../../../src/modules/restores';
import { tenants } from '../../../src/modules/tenants';
import { fromGlobalId } from '../../../src/platform/ids';
import * as sim from '../../../src/simulator';
import * as op from '../../generated/operations';
import { useApp } from '../../support/app';
import { compare, findingsOf, TestBaseline } from '../../support/baseline';
import { allowWrites, stored, TestRestore } from '../../support/restore';
import { finished, itemsOf, TestWorkspace, type TestTenant } from '../../support/workspace';

const app = useApp();
const CATALOG = 'configurationPolicies';
const GROUP_ID = '11111111-1111-4111-8111-111111111111';
let workspace: TestWorkspace;
let tenant: TestTenant;
let backup: Awaited<ReturnType<TestTenant['backUp']>>;

beforeEach(async () => {
  workspace = await TestWorkspace.create(app);
  tenant = await allowWrites(await workspace.addConnectedTenant());
  for (const name of ['Lock', 'Updates']) {
    tenant.microsoft.put(CATALOG, sim.settingsCatalogPolicy(name, { timeout: 5 }));
  }
  backup = await tenant.backUp([CATALOG]);
  tenant.microsoft.objects(CATALOG).clear();
});

async function refusalOf(restore: TestRestore, changes = {}, client = app.owner) {
  const codes = await client.errorCodes(
    op.ExecuteRestoreDocument,
    await restore.confirmation(changes),
  );
  await app.settle();
  expect(tenant.microsoft.writes).toEqual([]);
  return codes;
}

const safetyOf = async (restore: TestRestore, client = app.owner) =>
  (await restore.read(client)).safetyAssessment;

describe('a real execution', () => {
  test('needs checks and a preview, and then stores how safe it looked', async () => {
    const restore = await TestRestore.draft(tenant, backup);
    expect(await safetyOf(restore)).toMatchObject({
      state: 'RISKY',
      primaryNextAction: 'rerun_checks',
    });
    expect(await refusalOf(restore)).toEqual(['INVALID_STATE']);

    await finished(
      app,
      await app.owner.change(op.RunRestoreChecksDocument, { input: restore.target }),
    );
    expect(await safetyOf(restore)).toMatchObject({ primaryNextAction: 'regenerate_preview' });
    expect(await refusalOf(restore)).toEqual(['INVALID_STATE']);

    await restore.review();
    expect(await safetyOf(restore)).toMatchObject({
      state: 'READY',
      positiveClaimSuppressed: false,
    });
    const result = await restore.execute();
    expect(result).toMatchObject({
      status: 'COMPLETED',
      operationRun: { outcome: 'SUCCEEDED' },
      resultAttention: { state: 'COMPLETED', followUpRequired: false, primaryCauseFamily: 'NONE' },
      tenant: { recoveryEvidence: { state: 'NO_RECENT_ISSUES_VISIBLE' } },
      executionSafetySnapshot: {
        evaluatedAt: app.clock.now().toISOString(),
        safetyState: 'READY',
        scopeFingerprint: result.currentScope.fingerprint,
      },
    });
    expect(result.resultAttention.recoveryClaimBoundary).toMatch(/does not prove/);
  });

  test('needs the fingerprint, the typed name, the acknowledgement and the capability', async () => {
    const restore = await TestRestore.reviewed(tenant, backup);
    const operator = await workspace.member('OPERATOR');
    const other = await workspace.addConnectedTenant('Other');

    expect(await refusalOf(restore, { scopeFingerprint: 'stale' })).toEqual(['INVALID']);
    expect(await refusalOf(restore, { tenantConfirm: 'contoso' })).toEqual(['INVALID']);
    expect(await refusalOf(restore, { tenantConfirm: null })).toEqual(['INVALID']);
    expect(await refusalOf(restore, { acknowledgedImpact: false })).toEqual(['INVALID']);
    expect(await refusalOf(restore, { tenantId: other.id })).toEqual(['NOT_FOUND']);
    expect(await refusalOf(restore, {}, operator)).toEqual(['FORBIDDEN']);
    expect((await safetyOf(restore, operator)).executionReadiness.blockingReasons).toEqual([
      'missing_capability',
    ]);
  });

  test('is bound to the preview that was read, however often that is made again', async () => {
    const restore = await TestRestore.draft(tenant, backup);
    const { scopeFingerprint } = (await restore.confirmation()).input;
    await (await restore.review()).review();
    expect((await restore.read()).currentScope.fingerprint).toBe(scopeFingerprint);

    tenant.microsoft.put(CATALOG, sim.settingsCatalogPolicy('Lock', { timeout: 60 }));
    await restore.review();

    expect(await refusalOf(restore, { scopeFingerprint })).toEqual(['INVALID']);
    expect((await restore.execute()).item('Lock')).toMatchObject({
      action: 'UPDATE',
      outcome: 'APPLIED',
    });
  });

  test('needs writes, which are off until a manager turns them on', async () => {
    const fresh = await workspace.addConnectedTenant('Fresh');
    const restore = await TestRestore.reviewed(fresh, backup);
    const input = { tenantId: fresh.id, enabled: true };

    expect(await safetyOf(restore)).toMatchObject({
      state: 'BLOCKED',
      primaryIssueCode: 'write_gate_blocked',
    });
    expect(await refusalOf(restore)).toEqual(['INVALID_STATE']);
    const operator = await workspace.member('OPERATOR');
    expect(await operator.errorCodes(op.SetTenantWritesDocument, { input })).toEqual(['FORBIDDEN']);
    await (await workspace.member('MANAGER')).change(op.SetTenantWritesDocument, { input });
    expect((await safetyOf(restore)).state).toBe('READY');
  });

  test('needs a connection, and an app that may write', async () => {
    const unconnected = await TestRestore.draft(
      await allowWrites(await workspace.addTenant('Off')),
      backup,
    );
    expect((await safetyOf(unconnected)).primaryIssueCode).toBe('provider_unavailable');
    expect(await refusalOf(unconnected)).toEqual(['NOT_CONNECTED']);

    const readOnly = await allowWrites(await workspace.addTenant('Read-only'));
    readOnly.microsoft.app.roles = [...sim.READ_ROLES];
    await readOnly.connect();
    const restore = await TestRestore.reviewed(readOnly, backup);
    expect(await safetyOf(restore)).toMatchObject({
      primaryIssueCode: 'provider_permission_missing',
      executionReadiness: { blockingReasons: ['risk_blocker'] },
    });
    expect(await refusalOf(restore)).toEqual(['INVALID_STATE']);
  });

  test('happens once however often it is submitted, and alone in its tenant', async () => {
    const [first, second] = [
      await TestRestore.reviewed(tenant, backup),
      await TestRestore.reviewed(tenant, backup),
    ];

    const submissions = await Promise.all([first.submit(), first.submit(), first.submit()]);
    const codes = await app.owner.errorCodes(
      op.ExecuteRestoreDocument,
      await second.confirmation(),
    );
    await app.settle();
    submissions.push(await first.submit());
    await second.execute();

    expect(new Set(submissions.map(({ operationRun }) => operationRun!.id)).size).toBe(1);
    expect(codes).toEqual(['INVALID_STATE']);
    expect(stored(tenant, CATALOG)).toHaveLength(2);
    const input = { ...first.target, isDryRun: true };
    expect(await app.owner.errorCodes(op.UpdateRestoreScopeDocument, { input })).toEqual([
      'INVALID_STATE',
    ]);
  });

  test('is blocked if writes are turned off while it is queued', async () => {
    const restore = await TestRestore.reviewed(tenant, backup);
    await restore.submit();
    await allowWrites(tenant, false);
    await app.settle();

    expect(await restore.read()).toMatchObject({
      status: 'FAILED',
      operationRun: { outcome: 'BLOCKED' },
      resultAttention: { state: 'FAILED', primaryCauseFamily: 'WRITE_GATE_OR_RBAC' },
      tenant: { recoveryEvidence: { state: 'WEAKENED', reason: 'failed' } },
    });
    expect(tenant.microsoft.writes).toEqual([]);
  });

  test.each(['OPERATOR', 'GUEST'] as const)(
    'is blocked if its manager is made %s while it is queued',
    async (role) => {
      const restore = await TestRestore.reviewed(tenant, backup);
      const input = { workspaceId: workspace.id, name: 'Manager', role: 'MANAGER' } as const;
      const { token, membership } = await app.owner.change(op.CreateServiceAccountDocument, {
        input,
      });
      await restore.submit(app.as(token!));
      await app.owner.change(op.UpdateMembershipDocument, {
        input: { membershipId: membership!.id, role },
      });
      await app.settle();

      expect(await restore.read()).toMatchObject({
        status: 'FAILED',
        operationRun: { outcome: 'BLOCKED' },
        resultAttention: { primaryCauseFamily: 'WRITE_GATE_OR_RBAC' },
      });
      expect(tenant.microsoft.writes).toEqual([]);
    },
  );
});

test('a dry run needs no manager and no write gate, and is no evidence of recovery', async () => {
  await allowWrites(tenant, false);
  const restore = await TestRestore.draft(tenant, backup, { isDryRun: true });

  await finished(app, await restore.submit(await workspace.member('OPERATOR')));

  expect(await restore.read()).toMatchObject({
    status: 'COMPLETED',
    tally: { simulatedCount: 2, appliedCount: 0 },
    executionSafetySnapshot: null,
    resultAttention: { state: 'NOT_EXECUTED' },
    tenant: { recoveryEvidence: { state: 'UNVALIDATED', reason: 'no_history' } },
  });
  expect(tenant.microsoft.writes).toEqual([]);
});

describe('the scope', () => {
  test('voids the checks and the preview with each change, even once changed back', async () => {
    const [item] = await itemsOf(app.owner, backup);
    const restore = await TestRestore.reviewed(tenant, backup);
    const reasonsAfter = async (changes: Parameters<TestRestore['update']>[0]) => {
      await restore.update(changes);
      return (await safetyOf(restore)).previewIntegrity.invalidationReasons;
    };
    const groupMapping = [{ sourceGroupId: GROUP_ID, targetGroupId: 'SKIP' }];

    expect(await reasonsAfter({ backupItemIds: null, isDryRun: false })).toEqual([]);
    expect(await reasonsAfter({ backupItemIds: [item.id] })).toEqual(['scope_mismatch']);
    expect(await reasonsAfter({ groupMapping })).toEqual(['scope_mismatch', 'mapping_changed']);
    expect(await reasonsAfter({ backupItemIds: null, groupMapping: null })).toEqual([
      'scope_edited',
    ]);
    expect(await reasonsAfter({ includeAssignments: false })).toContain('options_changed');
    expect((await safetyOf(restore)).checksIntegrity.state).toBe('INVALIDATED');
    expect(await refusalOf(restore)).toEqual(['INVALID_STATE']);
  });

  test('that changes while its checks are queued does not get their verdict', async () => {
    const restore = await TestRestore.draft(tenant, backup);
    const started = await app.owner.change(op.RunRestoreChecksDocument, { input: restore.target });
    await restore.update({ includeAssignments: false });

    expect((await finished(app, started)).outcome).toBe('SKIPPED');
    expect((await safetyOf(restore)).checksIntegrity.state).toBe('NOT_RUN');
  });

  test('refuses what is not of the set or the workspace, and bad mappings', async () => {
    const elsewhere = await (await TestWorkspace.create(app)).addTenant();
    const twice = { sourceGroupId: GROUP_ID, targetGroupId: 'SKIP' };
    const codesOf = (choices: object) =>
      app.owner.errorCodes(op.CreateRestoreRunDocument, {
        input: { tenantId: tenant.id, backupSetId: backup.backupSet!.id, ...choices },
      });

    expect(await codesOf({ tenantId: elsewhere.id })).toEqual(['NOT_FOUND']);
    expect(await codesOf({ backupItemIds: [tenant.id] })).toEqual(['NOT_FOUND']);
    expect(await codesOf({ backupItemIds: [] })).toEqual(['INVALID']);
    expect(await codesOf({ groupMapping: [twice, twice] })).toEqual(['INVALID']);
    expect(await codesOf({ groupMapping: [{ ...twice, targetGroupId: 'Staff' }] })).toEqual([
      'INVALID',
    ]);
  });

  test('can be deleted while it is a draft', async () => {
    const restore = await TestRestore.draft(tenant, backup);
    const { operationRun } = await app.owner.change(op.RunRestoreChecksDocument, {
      input: restore.target,
    });
    await app.owner.change(op.DeleteRestoreRunDocument, { input: restore.target });
    await app.settle();

    const history = await app.owner.run(op.RestoreHistoryDocument, { id: tenant.id });
    const run = await app.owner.run(op.RestoreContinuationDocument, { id: operationRun!.id });
    expect(history.tenant!.restoreRuns!.totalCount).toBe(0);
    expect(run.operationRun!.restoreContinuation!.accessState).toBe('UNAVAILABLE');
  });
});

describe('a member who covers only the target', () => {
  test("can neither use nor see another tenant's backup", async () => {
    const target = await allowWrites(await workspace.addConnectedTenant('Target'));
    const member = await workspace.member('MANAGER', [target.id]);
    const restore = await TestRestore.reviewed(target, backup);
    const input = { tenantId: target.id, backupSetId: backup.backupSet!.id };

    expect(await member.errorCodes(op.CreateRestoreRunDocument, { input })).toEqual(['NOT_FOUND']);
    expect(await refusalOf(restore, {}, member)).toEqual(['NOT_FOUND']);
    expect(await restore.read(member)).toMatchObject({
      backupSet: null,
      currentScope: { backupSetId: null },
      items: { nodes: [] },
    });
  });

  test('can restore a version that is handed to them over the policy that they name', async () => {
    const target = await allowWrites(await workspace.addConnectedTenant('Target'));
    const id = target.microsoft.put(CATALOG, sim.settingsCatalogPolicy('Old lock', { timeout: 9 }));
    const member = await workspace.member('MANAGER', [target.id]);
    const [item] = await itemsOf(app.owner, backup);
    const context = requestContext(app.services, await authenticate(app.services, member.token!));
    const request = {
      tenant: await tenants.require(context, target.id, 'tenantId'),
      versions: [
        { policyVersionId: fromGlobalId(item.policyVersion.id)!.id, targetExternalId: id },
      ],
      includeAssignments: false,
      acknowledgedSecrets: false,
    };
    const draft = await context.db.transaction((manager) =>
      prepareRestoreOfVersions(manager, context, request),
    );

    const restore = await new TestRestore(target, restoreRuns.globalId(draft.id)).review();
    await finished(app, await restore.submit(member));

    expect((await restore.read(member)).items.nodes).toMatchObject([
      { action: 'UPDATE', verification: 'VERIFIED', policyVersion: null },
    ]);
    expect(stored(target, CATALOG)).toMatchObject([{ id, name: 'Lock' }]);
  });
});

test("a baseline's secrets and groups are only for those who cover its tenant too", async () => {
  const PROFILES = 'deviceConfigurations';
  const assignments = [sim.assignedTo(tenant.microsoft.addGroup('Board of Contoso'))];
  tenant.microsoft.put(CATALOG, sim.settingsCatalogPolicy('Lock', { on: 1 }, { assignments }));
  tenant.microsoft.put(PROFILES, sim.customProfile('VPN', { './Key': 'correct-horse' }));
  const target = await allowWrites(await workspace.addConnectedTenant('Target'));
  const baseline = await TestBaseline.create(workspace, { policyTypes: [CATALOG, PROFILES] });
  await baseline.capture({ tenantId: tenant.id });
  await baseline.assign(target);
  await compare(target);
  const [lock, vpn] = await findingsOf(target);
  const member = await workspace.member('MANAGER', [target.id]);
  const attempt = (client: typeof member, { id }: { id: string }, choices = {}) =>
    client.errorCodes(op.PrepareFindingRestoreDocument, {
      input: { findingIds: [id], ...choices },
    });
  const prepare = async (client: typeof member, { id }: { id: string }, choices = {}) => {
    const input = { findingIds: [id], ...choices };
    const { restoreRun } = await client.change(op.PrepareFindingRestoreDocument, { input });
    return new TestRestore(target, restoreRun!.id).review();
  };

  expect(await attempt(member, lock)).toEqual(['INVALID_STATE']);
  expect(await attempt(member, vpn, { acknowledgedSecrets: true })).toEqual(['INVALID_STATE']);
  expect(await attempt(app.owner, vpn)).toEqual(['INVALID']);

  const settingsOnly = await prepare(member, lock, { includeAssignments: false });
  expect((await settingsOnly.read(member)).item('Lock').action).toBe('CREATE');
  const input = { ...settingsOnly.target, includeAssignments: true };
  expect(await member.errorCodes(op.UpdateRestoreScopeDocument, { input })).toEqual([
    'INVALID_STATE',
  ]);

  const assigned = await prepare(app.owner, lock);
  expect(JSON.stringify(await assigned.read())).toContain('Board of Contoso');
  expect(JSON.stringify(await assigned.read(member))).not.toContain('Board of Contoso');

  const secret = await prepare(app.owner, vpn, { acknowledgedSecrets: true });
  expect(await refusalOf(secret, {}, member)).toEqual(['NOT_FOUND']);
  expect((await secret.execute()).item('VPN')).toMatchObject({
    verification: 'VERIFIED',
    checks: [{ code: 'restore_secret_copied', severity: 'WARNING' }],
  });
});

test('a guest sees the evidence and the result, but no way into the restore', async () => {
  const { operationRun, restore } = await TestRestore.executed(tenant, backup);
  const guest = await workspace.member('GUEST');
  const continuationFor = async (client: typeof guest) =>
    (await client.run(op.RestoreContinuationDocument, { id: operationRun!.id })).operationRun!
      .restoreContinuation;

  expect((await guest.run(op.TenantRecoveryDocument, { id: tenant.id })).tenant).toMatchObject({
    recoveryEvidence: { destination: { kind: 'RESTORE_RUN_DETAIL', disabled: true } },
  });
  expect(await continuationFor(guest)).toMatchObject({
    accessState: 'FORBIDDEN_BY_SCOPE',
    restoreRunId: null,
    restoreDetailUrl: null,
    resultAttention: { state: 'COMPLETED' },
  });
  expect(await continuationFor(app.owner)).toMatchObject({
    accessState: 'LINKED',
    restoreRunId: restore.id,
  });
  expect(await guest.errorCodes(op.RestoreDetailDocument, { id: restore.id })).toEqual([
    'FORBIDDEN',
  ]);
});

test('recovery evidence takes no more statements for more tenants', async () => {
  const read = () =>
    app.statementsOf(() => app.owner.run(op.RecoveryOfAllTenantsDocument, { id: workspace.id }));
  const forOne = await read();
  for (const name of ['B', 'C', 'D']) await workspace.addTenant(name);
  expect(await read()).toHaveLength(forOne.length);
});

test('selection hints carry the quality of the input and claim no safety', async () => {
  const assignments = [sim.assignedTo(GROUP_ID)];
  tenant.microsoft.put(
    CATALOG,
    sim.settingsCatalogPolicy('Orphan', { timeout: 5 }, { assignments }),
  );
  const { id } = (await tenant.backUp([CATALOG])).backupSet!;

  const { backupSet } = await app.owner.run(op.RestoreSelectionHintsDocument, { id });

  const hint = {
    degradationFamilies: ['ORPHANED_ASSIGNMENTS'],
    positiveClaimBoundary: expect.stringContaining('not restore safety'),
  };
  expect(backupSet).toMatchObject({
    restoreSelectionHint: { ...hint, targetType: 'BACKUP_SET', targetId: id },
    items: { nodes: [{ restoreSelectionHint: { ...hint, targetType: 'BACKUP_ITEM' } }] },
  });
});
