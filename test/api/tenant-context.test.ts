import * as op from '../generated/operations';
import { TestApp, useApp } from '../support/app';
import type { ApiClient } from '../support/client';
import { TestWorkspace } from '../support/workspace';

const app = useApp();

describe('the current tenant', () => {
  let workspaceId: string;
  let member: ApiClient;
  let first: string, second: string, third: string, hidden: string;

  beforeEach(async () => {
    const workspace = await TestWorkspace.create(app);
    workspaceId = workspace.id;
    const added = await Promise.all(['A', 'B', 'C', 'D'].map((name) => workspace.addTenant(name)));
    [first, second, third, hidden] = added.map(({ id }) => id);
    member = await workspace.member('READER', [first, second, third]);
  });

  async function current(named: { routeTenantId?: string; selectedTenantId?: string } = {}) {
    return (await member.run(op.CurrentTenantDocument, { workspaceId, ...named })).workspace!
      .tenantContext;
  }
  const remember = (tenantId?: string) =>
    member.errorCodes(op.RememberTenantDocument, { workspaceId, tenantId });

  test("is the route's, else the selected, else the remembered one", async () => {
    expect(await current()).toMatchObject({ source: 'NONE', tenant: null });
    await remember(third);
    expect(await current({ routeTenantId: first, selectedTenantId: second })).toMatchObject({
      source: 'ROUTE',
      tenant: { id: first },
    });
    expect(await current({ selectedTenantId: second })).toMatchObject({
      source: 'SELECTED',
      tenant: { id: second },
    });
    expect(await current({ selectedTenantId: hidden })).toMatchObject({
      source: 'REMEMBERED',
      tenant: { id: third },
    });
    await remember();
    expect(await current()).toMatchObject({ source: 'NONE' });
  });

  test("is not found, and never another, if the route's is out of scope", async () => {
    await remember(first);
    expect(await current({ routeTenantId: hidden, selectedTenantId: second })).toBeNull();
  });

  test('cannot be remembered out of scope or across workspaces, nor once archived', async () => {
    expect(await remember(hidden)).toEqual(['NOT_FOUND']);
    const elsewhere = { workspaceId: (await TestWorkspace.create(app)).id, tenantId: first };
    expect(await app.owner.errorCodes(op.RememberTenantDocument, elsewhere)).toEqual(['NOT_FOUND']);
    await remember(first);
    await app.owner.change(op.ArchiveTenantDocument, { tenantId: first });
    expect(await current()).toMatchObject({ source: 'NONE' });
  });

  test('has saved filters applied, reseeded or cleared as it changes', async () => {
    const findings = { tab: 'OVERDUE' as const, search: 'BitLocker' };
    const operationRuns = { tab: 'FAILED' as const, tenantIds: [first] };
    await member.change(op.SaveListFiltersDocument, {
      input: { workspaceId, tenantId: first, findings, operationRuns },
    });

    expect(await current({ selectedTenantId: first })).toMatchObject({
      findingFilter: { resolutionAction: 'APPLY', filter: findings },
      operationRunFilter: {
        resolutionAction: 'APPLY',
        hasInvalidValues: false,
        filter: operationRuns,
      },
    });
    expect(await current({ selectedTenantId: second })).toMatchObject({
      findingFilter: {
        resolutionAction: 'RESEED',
        hasInvalidValues: true,
        filter: { tab: 'OVERDUE', search: null },
      },
      operationRunFilter: {
        resolutionAction: 'RESEED',
        filter: { tab: 'FAILED', tenantIds: [second] },
      },
    });
    expect(await current()).toMatchObject({
      operationRunFilter: { resolutionAction: 'CLEAR', filter: { tab: 'FAILED', tenantIds: null } },
    });
  });
});

test('the chosen workspace is remembered until it is archived or left', async () => {
  const person = await app.newPerson();
  const { id: workspaceId } = await TestWorkspace.create(app);
  const input = { workspaceId, name: 'Desk', role: 'GUEST' as const };
  const { code } = await app.owner.change(op.CreateInvitationDocument, { input });
  await person.change(op.AcceptInvitationDocument, { code: code! });
  const landing = async () => (await person.run(op.LandingDocument)).workspaceContext;
  const choose = {
    state: 'CHOOSE_WORKSPACE',
    workspace: null,
    destination: { kind: 'SWITCH_WORKSPACE' },
  };

  expect(await landing()).toMatchObject(choose);
  await person.change(op.RememberWorkspaceDocument, { workspaceId });
  expect(await landing()).toMatchObject({ state: 'SELECTED', workspace: { id: workspaceId } });
  await app.owner.change(op.ArchiveWorkspaceDocument, { workspaceId });
  expect(await landing()).toMatchObject(choose);
  expect(await person.errorCodes(op.RememberWorkspaceDocument, { workspaceId })).toEqual([
    'ARCHIVED',
  ]);
  await person.change(op.LeaveWorkspaceDocument, { workspaceId });
  expect(await landing()).toEqual({ state: 'NOT_FOUND', workspace: null, destination: null });
  await person.change(op.CreateWorkspaceDocument, { name: 'Own' });
  expect(await landing()).toMatchObject(choose);
});

test('search finds every kind, and is never broader than the lists', async () => {
  const fresh = new TestApp();
  await fresh.start();
  try {
    const stage = await fresh.playDemo();
    const { workspaceId } = stage;
    const workspace = new TestWorkspace(fresh, workspaceId);
    const { tenantId } = stage.tenant('Contoso');
    const search = async (client: ApiClient, text: string, only?: string) =>
      (await client.run(op.SearchWorkspaceDocument, { workspaceId, text, tenantId: only }))
        .workspace!.search;
    const counts = (found: object) => Object.values(found).map((kind) => kind?.totalCount ?? null);

    expect((await search(fresh.owner, 'windows')).findings!.totalCount).toBeGreaterThan(0);
    const northwind = await search(fresh.owner, 'NORTHW');
    expect(northwind.tenants.nodes).toMatchObject([{ name: 'Northwind' }]);
    expect(northwind.backupSets!.totalCount).toBeGreaterThan(0);
    expect(northwind.operationRuns.totalCount).toBeGreaterThan(0);
    expect(counts(await search(fresh.owner, '%%'))).toEqual([0, 0, 0, 0, 0]);

    const limited = await workspace.member('READER', [tenantId]);
    expect(counts(await search(limited, 'northw'))).toEqual([0, 0, 0, 0, 0]);
    expect((await search(limited, 'screen lock')).policies!.nodes).toMatchObject([
      { tenant: { name: 'Contoso' } },
    ]);
    expect(await search(limited, 'windows')).toEqual(
      await search(fresh.owner, 'windows', tenantId),
    );
    expect(counts(await search(await workspace.member('GUEST'), 'windows'))).toEqual([
      0,
      null,
      null,
      null,
      0,
    ]);
  } finally {
    await fresh.stop();
  }
});
