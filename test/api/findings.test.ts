import { COUNTED_SUBSETS } from '../../src/modules/findings';
import { DAY, shift } from '../../src/platform/clock';
import * as sim from '../../src/simulator';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import { acceptRisk, compare, findingsOf, governanceOf, TestBaseline } from '../support/baseline';
import type { ApiClient } from '../support/client';
import { TestWorkspace, type TestTenant } from '../support/workspace';

const app = useApp();
const CATALOG = 'configurationPolicies';
let workspace: TestWorkspace;
let baseline: TestBaseline;
let tenant: TestTenant;
let operator: ApiClient;
let findingId: string;

function put(name: string, values: Record<string, number>) {
  tenant.microsoft.put(CATALOG, sim.settingsCatalogPolicy(name, values, { id: name }));
}

async function driftTo(timeout: number, attempts = 3) {
  put('Lock', { timeout, attempts });
  await compare(tenant);
  return lock();
}

const lock = async () => (await findingsOf(tenant, { search: 'lock' }))[0];
const inDays = (days: number) => shift(app.clock.now(), days * DAY).toISOString();
const move = (status: op.FindingStatus, findingIds = [findingId], client = operator) =>
  client.errorCodes(op.TransitionFindingsDocument, { input: { findingIds, status, note: 'Why' } });

beforeEach(async () => {
  workspace = await TestWorkspace.create(app);
  operator = await workspace.member('OPERATOR');
  tenant = await workspace.addConnectedTenant();
  put('Lock', { timeout: 5, attempts: 3 });
  put('Disk', { on: 1 });
  baseline = await TestBaseline.create(workspace, { policyTypes: [CATALOG] });
  await baseline.capture({ tenantId: tenant.id });
  await baseline.assign(tenant);
  findingId = (await driftTo(10)).id;
});

describe('a finding', () => {
  test('keeps its identity as drift stays, goes and returns, and each opening is announced', async () => {
    const publish = jest.spyOn(app.services.events, 'publish');
    expect(await driftTo(10)).toMatchObject({ id: findingId, status: 'NEW', dueAt: inDays(14) });
    expect(await driftTo(5)).toMatchObject({ id: findingId, status: 'RESOLVED' });
    expect(await move('REOPENED')).toEqual(['INVALID_STATE']);

    app.clock.advance(DAY);
    const returned = await driftTo(20);
    expect(returned).toMatchObject({ id: findingId, dueAt: inDays(14), changes: [{ after: 20 }] });
    expect(returned.history.nodes.map(({ status }) => status)).toEqual([
      'REOPENED',
      'RESOLVED',
      'NEW',
    ]);
    expect(await findingsOf(tenant)).toHaveLength(1);
    expect(publish.mock.calls.filter(([, { name }]) => name === 'findings_worsened')).toHaveLength(
      1,
    );
    publish.mockRestore();
  });

  test('is overdue from the moment after it is due, on its own and in lists alike', async () => {
    const verdicts = async () => [
      (await lock()).isOverdue,
      (await findingsOf(tenant, { tab: 'OVERDUE' })).length,
    ];
    await move('IN_PROGRESS');
    app.clock.advance(14 * DAY);
    expect(await verdicts()).toEqual([false, 0]);
    app.clock.advance(1);
    expect(await verdicts()).toEqual([true, 1]);
  });

  test('cannot be talked away: ending it by hand never allows a positive claim', async () => {
    await move('RESOLVED');
    expect(await governanceOf(tenant)).toMatchObject({ stateFamily: 'CAUTION' });
    expect(await driftTo(10)).toMatchObject({ status: 'REOPENED' });

    await move('CLOSED');
    expect(await driftTo(10)).toMatchObject({ status: 'CLOSED' });
    expect(await governanceOf(tenant)).toMatchObject({
      stateFamily: 'CAUTION',
      dismissedDriftCount: 1,
    });
    expect(await driftTo(11)).toMatchObject({ status: 'REOPENED' });
    expect(await move('RISK_ACCEPTED')).toEqual(['INVALID_STATE']);
  });

  test('moves in bulk, all or none', async () => {
    put('Extra', { on: 1 });
    await compare(tenant);
    const ids = (await findingsOf(tenant)).map(({ id }) => id);
    await move('IN_PROGRESS');

    expect(await move('ACKNOWLEDGED', ids)).toEqual(['INVALID_STATE']);
    expect(await findingsOf(tenant)).toMatchObject([{ status: 'NEW' }, { status: 'IN_PROGRESS' }]);
    expect(await move('TRIAGED', ids, await workspace.member('READER'))).toEqual(['FORBIDDEN']);
    expect(await move('TRIAGED', [])).toEqual(['INVALID']);
    expect(await move('TRIAGED', ids)).toEqual([]);
    expect(await findingsOf(tenant, { status: 'TRIAGED' })).toHaveLength(2);
  });

  test("keeps a chosen severity and assignee, and is due by the workspace's rule", async () => {
    const idOf = async (client: ApiClient) =>
      (await client.run(op.FindingWorkerDocument)).viewer.id;
    const update = (changes: Partial<op.UpdateFindingsInput>) =>
      operator.errorCodes(op.UpdateFindingsDocument, {
        input: { findingIds: [findingId], ...changes },
      });
    await update({ severity: 'CRITICAL' });
    expect(await lock()).toMatchObject({ dueAt: inDays(3) });
    const settings = { workspaceId: workspace.id, criticalDueDays: 1 };
    await app.owner.change(op.UpdateFindingSettingsDocument, { input: settings });
    const assigneeId = await idOf(operator);

    expect(await update({ assigneeId: await idOf(await workspace.member('READER')) })).toEqual([
      'INVALID',
    ]);
    for (const [severity, days] of [
      ['LOW', 30],
      ['HIGH', 7],
    ] as const) {
      await update({ severity });
      expect(await lock()).toMatchObject({ dueAt: inDays(days) });
    }
    expect(await update({ assigneeId, severity: 'CRITICAL' })).toEqual([]);
    expect(await driftTo(11)).toMatchObject({ severity: 'CRITICAL', dueAt: inDays(1) });
    expect(await findingsOf(tenant, { assigneeId })).toHaveLength(1);
    expect(await findingsOf(tenant, { isAssigned: false })).toEqual([]);
    await update({ assigneeId: null });
    expect(await findingsOf(tenant, { isAssigned: true })).toEqual([]);
    expect(await findingsOf(tenant, { isAssigned: false })).toHaveLength(1);
    expect(await findingsOf(tenant, { assigneeId })).toEqual([]);
  });
});

describe('an exception', () => {
  async function request(client = operator, terms: Partial<op.RequestFindingExceptionInput> = {}) {
    const input = { findingId, reason: 'Agreed', expiresAt: inDays(60), ...terms };
    const payload = await client.change(op.RequestFindingExceptionDocument, { input });
    return { input: { findingExceptionId: payload.findingException!.id } };
  }

  async function standing() {
    const { stateFamily, expiringGovernanceCount, lapsedGovernanceCount } =
      await governanceOf(tenant);
    return [
      (await lock()).governanceValidity,
      stateFamily,
      expiringGovernanceCount,
      lapsedGovernanceCount,
    ];
  }

  test('is valid, expiring and lapsed by the clock alone, and can be renewed or revoked', async () => {
    const findingExceptionId = await acceptRisk(tenant, operator, findingId, 15);
    const [, date, time] = /, 0?(.+) (\d\d:\d\d):/.exec(new Date(inDays(15)).toUTCString())!;
    const until = `${date}, ${time} UTC`;
    expect((await lock()).history.nodes.slice(0, 2).map(({ summary }) => summary)).toEqual([
      `Accepted the risk until ${until}.`,
      `Requested an exception until ${until}.`,
    ]);
    app.clock.advance(DAY - 1);
    expect(await standing()).toEqual(['VALID', 'POSITIVE', 0, 0]);
    app.clock.advance(1);
    expect(await standing()).toEqual(['EXPIRING', 'CAUTION', 1, 0]);
    app.clock.advance(14 * DAY);
    expect(await standing()).toEqual(['LAPSED', 'ACTION_REQUIRED', 0, 1]);

    const terms = {
      findingExceptionId,
      reason: 'Still agreed',
      expiresAt: inDays(60),
      reviewDueAt: inDays(1),
    };
    const renewal = await operator.change(op.RenewFindingExceptionDocument, { input: terms });
    const input = { findingExceptionId: renewal.findingException!.id };
    await app.owner.change(op.ApproveFindingExceptionDocument, { input });
    await compare(tenant);
    expect(await standing()).toEqual(['VALID', 'POSITIVE', 0, 0]);
    app.clock.advance(DAY);
    expect(await standing()).toEqual(['EXPIRING', 'CAUTION', 1, 0]);
    await app.owner.change(op.RevokeFindingExceptionDocument, { input });
    expect(await standing()).toEqual(['LAPSED', 'ACTION_REQUIRED', 0, 1]);
  });

  test('covers the accepted values only, whether or not a read fails in between', async () => {
    await driftTo(10, 4);
    await acceptRisk(tenant, operator, findingId);
    tenant.microsoft.faults.add({ match: /\/settings/, status: 403 });
    expect(await driftTo(10, 4)).toMatchObject({ status: 'RISK_ACCEPTED' });
    tenant.microsoft.faults.clear();
    expect(await driftTo(10, 4)).toMatchObject({ status: 'RISK_ACCEPTED' });
    expect(await driftTo(10, 3)).toMatchObject({ status: 'RISK_ACCEPTED' });
    expect(await driftTo(30, 3)).toMatchObject({
      status: 'REOPENED',
      exceptions: { nodes: [{ status: 'SUPERSEDED' }] },
    });
  });

  test('cannot be approved once the drift is not what was requested, or once rejected', async () => {
    const overtaken = await request();
    await driftTo(30);
    const rejected = await request();
    await app.owner.change(op.RejectFindingExceptionDocument, rejected);
    for (const variables of [overtaken, rejected]) {
      expect(await app.owner.errorCodes(op.ApproveFindingExceptionDocument, variables)).toEqual([
        'INVALID_STATE',
      ]);
    }
    expect(await lock()).toMatchObject({ status: 'NEW' });
  });

  test('needs a reason, a future and a second person, which only an owner can waive', async () => {
    await expect(request(operator, { reason: ' ' })).rejects.toThrow('reason must not be empty');
    await expect(request(operator, { expiresAt: inDays(0) })).rejects.toThrow(
      'must be in the future',
    );
    const manager = await workspace.member('MANAGER');
    const own = await request(manager);
    await expect(request()).rejects.toThrow('ALREADY_EXISTS');
    const approve = (client: ApiClient) =>
      client.errorCodes(op.ApproveFindingExceptionDocument, own);
    const isOffered = async (client: ApiClient) => {
      const id = own.input.findingExceptionId;
      const { node } = await client.run(op.ExceptionApprovalOfferDocument, { id });
      return node && 'viewerCanApprove' in node && node.viewerCanApprove;
    };
    expect(await Promise.all([operator, manager, app.owner].map(isOffered))).toEqual([
      false,
      false,
      true,
    ]);
    expect(await approve(operator)).toEqual(['FORBIDDEN']);
    expect(await approve(manager)).toEqual(['INVALID_STATE']);

    const input = { workspaceId: workspace.id, allowSelfApproval: true };
    expect(await manager.errorCodes(op.UpdateFindingSettingsDocument, { input })).toEqual([
      'FORBIDDEN',
    ]);
    await app.owner.change(op.UpdateFindingSettingsDocument, { input });
    expect(await isOffered(manager)).toBe(true);
    expect(await approve(manager)).toEqual([]);
    expect(await isOffered(manager)).toBe(false);
  });
});

describe('governance', () => {
  test('counts exactly what the lists behind its counts hold', async () => {
    tenant.microsoft.objects(CATALOG).delete('Disk');
    for (const name of ['A', 'B', 'C', 'D']) put(name, { on: 1 });
    await compare(tenant);
    const [a, b, c] = await findingsOf(tenant);
    await acceptRisk(tenant, operator, a.id, 5);
    await acceptRisk(tenant, operator, b.id, 20);
    await move('CLOSED', [c.id]);
    await move('TRIAGED');
    app.clock.advance(8 * DAY);

    const expected = {
      openFindingsCount: ['D', 'Disk', 'Lock'],
      openDriftFindingsCount: ['D', 'Disk', 'Lock'],
      newDriftFindingsCount: ['D', 'Disk'],
      missingPoliciesCount: ['Disk'],
      unexpectedPoliciesCount: ['D'],
      differentPoliciesCount: ['Lock'],
      activeNonNewFindingsCount: ['Lock'],
      highSeverityActiveFindingsCount: ['Disk'],
      overdueOpenFindingsCount: ['Disk'],
      riskAcceptedFindingsCount: ['A', 'B'],
      expiringGovernanceCount: ['B'],
      lapsedGovernanceCount: ['A'],
      dismissedDriftCount: ['C'],
    };
    const governance = await governanceOf(tenant);
    for (const [count, filter] of Object.entries(COUNTED_SUBSETS)) {
      const names = (await findingsOf(tenant, filter)).map(({ subjectName }) => subjectName);
      expect([count, governance[count], names]).toEqual([count, names.length, expected[count]]);
    }
    expect(await findingsOf(tenant, governance.nextAction.findingFilter!)).toMatchObject([
      { id: a.id },
    ]);

    const page = async (after?: string | null) =>
      (await app.owner.run(op.WorkspaceFindingPageDocument, { id: workspace.id, after })).workspace!
        .findings!;
    const first = await page();
    const nodes = [...first.nodes, ...(await page(first.pageInfo.endCursor)).nodes];
    expect(nodes.map(({ severity }) => severity)).toEqual(['HIGH', 'MEDIUM', 'LOW', 'LOW']);
  });

  test('is open to a guest, who cannot follow it, and takes two statements for all tenants', async () => {
    const other = await workspace.addTenant('Other');
    await baseline.assign(other);
    const guest = await workspace.member('GUEST');
    const statements = await app.statementsOf(() =>
      guest.run(op.WorkspaceGovernanceFiguresDocument, { id: workspace.id }),
    );

    expect(statements.filter((sql) => /findings|baseline_/.test(sql))).toHaveLength(2);
    expect(await governanceOf(tenant, guest)).toMatchObject({
      openFindingsCount: 1,
      nextAction: { disabled: true },
    });
    expect(await guest.errorCodes(op.TenantFindingListDocument, { id: tenant.id })).toEqual([
      'FORBIDDEN',
    ]);

    const outsider = await workspace.member('READER', [other.id]);
    const seen = await outsider.run(op.WorkspaceFindingPageDocument, { id: workspace.id });
    expect(seen.workspace!.findings!.totalCount).toBe(0);
  });
});
