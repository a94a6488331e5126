import { DAY, HOUR, shift } from '../../src/platform/clock';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import { TestWorkspace } from '../support/workspace';

const app = useApp();
let workspace: TestWorkspace;

beforeEach(async () => {
  workspace = await TestWorkspace.create(app);
});

async function invite(role: op.Role) {
  const input = { workspaceId: workspace.id, name: 'Service desk', role };
  return (await app.owner.change(op.CreateInvitationDocument, { input })).code!;
}

async function serviceAccount(role: op.Role, tenantIds?: string[]) {
  const input = { workspaceId: workspace.id, name: 'Robot', role, tenantIds };
  const created = await app.owner.change(op.CreateServiceAccountDocument, { input });
  return { client: app.as(created.token), membershipId: created.membership!.id };
}

describe('a token', () => {
  test.each([null, 'tat_unknown'])('that is %s is unauthenticated everywhere', async (token) => {
    const stranger = app.as(token);
    expect(await stranger.errorCodes(op.ViewerDocument)).toEqual(['UNAUTHENTICATED']);
    expect(await stranger.errorCodes(op.AnyNodeDocument, { id: workspace.id })).toEqual([
      'UNAUTHENTICATED',
    ]);
    expect(await stranger.errorCodes(op.CreateWorkspaceDocument, { name: 'X' })).toEqual([
      'UNAUTHENTICATED',
    ]);
    expect((await stranger.fetch('/uploads', { method: 'POST', body: '{}' })).status).toBe(401);
  });

  test('works until it expires', async () => {
    const input = { name: 'Short', expiresAt: shift(app.clock.now(), HOUR).toISOString() };
    const client = app.as((await app.owner.change(op.CreateApiTokenDocument, { input })).token);
    expect(await client.errorCodes(op.ViewerDocument)).toEqual([]);
    app.clock.advance(HOUR);
    expect(await client.errorCodes(op.ViewerDocument)).toEqual(['UNAUTHENTICATED']);
  });

  test('stops working when it is revoked', async () => {
    const { token, apiToken } = await app.owner.change(op.CreateApiTokenDocument, {
      input: { name: 'Lost' },
    });
    await app.owner.change(op.RevokeApiTokenDocument, { apiTokenId: apiToken!.id });
    expect(await app.as(token).errorCodes(op.ViewerDocument)).toEqual(['UNAUTHENTICATED']);
  });

  test('of a service account ends with its membership, and cannot beget another', async () => {
    const { client, membershipId } = await serviceAccount('OWNER');
    expect(await client.errorCodes(op.CreateApiTokenDocument, { input: { name: 'X' } })).toEqual([
      'FORBIDDEN',
    ]);
    await app.owner.change(op.DeleteMembershipDocument, { membershipId });
    expect(await client.errorCodes(op.ViewerDocument)).toEqual(['UNAUTHENTICATED']);
  });
});

test.each<[op.Role, string[]]>([
  ['GUEST', ['health']],
  ['READER', ['health', 'backups']],
  ['OPERATOR', ['health', 'backups', 'start']],
  ['MANAGER', ['health', 'backups', 'start', 'connection', 'audit', 'tenant']],
  ['OWNER', ['health', 'backups', 'start', 'connection', 'audit', 'tenant', 'invite']],
])('a %s may do exactly %j', async (role, allowed) => {
  const { id } = await workspace.addConnectedTenant();
  const member = await workspace.member(role);
  const workspaceId = workspace.id;
  const attempts = {
    health: await member.errorCodes(op.BackupHealthDocument, { id }),
    backups: await member.errorCodes(op.BackupSetsDocument, { tenantId: id }),
    start: await member.errorCodes(op.StartBackupDocument, { input: { tenantId: id } }),
    connection: await member.errorCodes(op.TenantConnectionDocument, { id }),
    audit: await member.errorCodes(op.AuditLogDocument, { id: workspaceId }),
    tenant: await member.errorCodes(op.CreateTenantDocument, { input: { workspaceId, name: 'X' } }),
    invite: await member.errorCodes(op.CreateInvitationDocument, {
      input: { workspaceId, name: 'X', role },
    }),
  };
  for (const [name, codes] of Object.entries(attempts)) {
    expect([name, codes]).toEqual([name, allowed.includes(name) ? [] : ['FORBIDDEN']]);
  }
});

test('node is no way round a missing capability', async () => {
  const tenant = await workspace.addConnectedTenant();
  const { backupSet } = await tenant.backUp();
  const guest = await workspace.member('GUEST');
  const { data, errors } = await guest.send(op.ManyNodesDocument, {
    ids: [backupSet!.id, tenant.id],
  });
  expect(data!.nodes).toEqual([null, { __typename: 'Tenant', id: tenant.id }]);
  expect(errors!.map((error) => error.extensions.code)).toEqual(['FORBIDDEN']);
});

describe('a membership over some tenants', () => {
  test('lists, counts and audits those alone, and follows a change at once', async () => {
    const [mine, other] = [await workspace.addTenant('Mine'), await workspace.addTenant('Other')];
    const { client, membershipId } = await serviceAccount('MANAGER', [mine.id]);
    const visible = async () =>
      (await client.run(op.TenantsDocument, { id: workspace.id })).workspace!.tenants;

    expect(await visible()).toMatchObject({ totalCount: 1, nodes: [{ name: 'Mine' }] });
    const { workspace: seen } = await client.run(op.AuditLogDocument, { id: workspace.id });
    expect(seen!.auditLog!.nodes.map((entry) => entry.summary)).toEqual([
      'Added the tenant "Mine".',
    ]);

    await app.owner.change(op.UpdateMembershipDocument, {
      input: { membershipId, tenantIds: [other.id] },
    });
    expect(await visible()).toMatchObject({ totalCount: 1, nodes: [{ name: 'Other' }] });
    await app.owner.change(op.UpdateMembershipDocument, {
      input: { membershipId, role: 'READER' },
    });
    expect(await visible()).toMatchObject({ totalCount: 1 });
    await app.owner.change(op.UpdateMembershipDocument, {
      input: { membershipId, tenantIds: null },
    });
    expect(await visible()).toMatchObject({ totalCount: 2 });
  });

  test('cannot widen itself, even as an owner', async () => {
    const { client, membershipId } = await serviceAccount('OWNER', []);
    const input = { membershipId, tenantIds: null };
    expect(await client.errorCodes(op.UpdateMembershipDocument, { input })).toEqual(['FORBIDDEN']);
  });

  test("cannot name another workspace's tenant", async () => {
    const foreign = await (await TestWorkspace.create(app)).addTenant();
    const input = {
      workspaceId: workspace.id,
      name: 'X',
      role: 'READER' as const,
      tenantIds: [foreign.id],
    };
    expect(await app.owner.errorCodes(op.CreateServiceAccountDocument, { input })).toEqual([
      'NOT_FOUND',
    ]);
  });
});

test('an invitation is redeemed once, and not after a week', async () => {
  const [first, second] = [await app.newPerson(), await app.newPerson()];
  const [code, late] = [await invite('OPERATOR'), await invite('OPERATOR')];

  expect((await first.change(op.AcceptInvitationDocument, { code })).workspace).toEqual({
    id: workspace.id,
    viewerRole: 'OPERATOR',
  });
  expect(await second.errorCodes(op.AcceptInvitationDocument, { code })).toEqual(['NOT_FOUND']);
  app.clock.advance(7 * DAY);
  expect(await second.errorCodes(op.AcceptInvitationDocument, { code: late })).toEqual([
    'NOT_FOUND',
  ]);
});

test('of two owners who leave at once, one stays', async () => {
  const other = await app.newPerson();
  await other.change(op.AcceptInvitationDocument, { code: await invite('OWNER') });
  const results = await Promise.all(
    [app.owner, other].map((owner) =>
      owner.errorCodes(op.LeaveWorkspaceDocument, { workspaceId: workspace.id }),
    ),
  );
  expect(results.flat()).toEqual(['INVALID_STATE']);
});

test('an archived workspace leaves the list and is read-only until it is unarchived', async () => {
  const owner = await app.newPerson();
  const { workspace: created } = await owner.change(op.CreateWorkspaceDocument, {
    name: 'Zürich Ost',
  });
  const target = { workspaceId: created!.id };
  const addTenant = () =>
    owner.errorCodes(op.CreateTenantDocument, { input: { ...target, name: 'X' } });
  expect(created).toMatchObject({ slug: 'zurich-ost', viewerRole: 'OWNER' });

  await owner.change(op.ArchiveWorkspaceDocument, target);
  expect((await owner.run(op.ViewerDocument)).viewer.workspaces.totalCount).toBe(0);
  expect(await addTenant()).toEqual(['FORBIDDEN']);
  await owner.change(op.UnarchiveWorkspaceDocument, target);
  expect(await addTenant()).toEqual([]);
});

test('the audit log says who changed what, and ties it to the request', async () => {
  const tenant = await workspace.addTenant();
  await (
    await workspace.member('MANAGER')
  ).change(op.ArchiveTenantDocument, { tenantId: tenant.id });

  const filter = { actions: ['tenant.archived'] };
  const { workspace: read } = await app.owner.run(op.AuditLogDocument, {
    id: workspace.id,
    filter,
  });
  expect(read!.auditLog!.nodes).toMatchObject([
    { actorName: 'A MANAGER', subjectId: tenant.id, tenant: { name: 'Contoso' } },
  ]);
  expect(app.logLines.join()).toContain(`"requestId":"${read!.auditLog!.nodes[0].requestId}"`);
});
