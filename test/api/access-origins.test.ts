import { AccessOrigins1798150000000 } from '../../migrations/1798150000000-access-origins';
import { authenticate, createInvitation, createServiceAccount } from '../../src/modules/access';
import { requestContext, Role } from '../../src/modules/core';
import { HOUR, shift } from '../../src/platform/clock';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import type { ApiClient } from '../support/client';
import { auditSummaries } from '../support/schedules';
import { TestWorkspace } from '../support/workspace';

const app = useApp();
let workspace: TestWorkspace;

beforeEach(async () => {
  workspace = await TestWorkspace.create(app);
});

async function invite(maker: ApiClient, workspaceId = workspace.id) {
  const input = { workspaceId, name: 'Spare key', role: 'OWNER' as const };
  const { code, invitation } = await maker.change(op.CreateInvitationDocument, { input });
  return { code: code!, id: invitation!.id };
}

const redeem = async ({ code }: { code: string }, client?: ApiClient) =>
  (client ?? (await app.newPerson())).errorCodes(op.AcceptInvitationDocument, { code });

const made = async (filter: { by?: string; with?: string } = {}, client = app.owner) =>
  (await client.run(op.MadeInWorkspaceDocument, { id: workspace.id, ...filter })).workspace!;

async function person(name = 'Dana') {
  const client = await app.newPerson(name);
  await redeem(await invite(app.owner), client);
  const userId = (await client.run(op.ViewerDocument)).viewer.id;
  const membership = (await made()).memberships!.nodes.find(({ user }) => user.id === userId)!;
  return { client, userId, membershipId: membership.id };
}

async function account(maker = app.owner, name = 'Robot', workspaceId = workspace.id) {
  const input = { workspaceId, name, role: 'OWNER' as const };
  const created = await maker.change(op.CreateServiceAccountDocument, { input });
  return {
    client: app.as(created.token),
    membershipId: created.membership!.id,
    apiTokenId: created.apiToken!.id,
  };
}

async function token(maker: ApiClient, expiresAt?: string) {
  const input = { name: 'Laptop', expiresAt };
  const created = await maker.change(op.CreateApiTokenDocument, { input });
  return { client: app.as(created.token), apiTokenId: created.apiToken!.id };
}

const mint = async (maker: ApiClient, { membershipId }: Member) => ({
  client: app.as((await maker.change(op.MintAccountTokenDocument, { membershipId })).token),
});

const working = (...holders: { client: ApiClient }[]) =>
  Promise.all(holders.map(async ({ client }) => !(await client.send(op.ViewerDocument)).errors));

type Member = { client: ApiClient; membershipId: string };
const update = ({ membershipId }: Member, changes: Partial<op.UpdateMembershipInput>) =>
  app.owner.change(op.UpdateMembershipDocument, { input: { membershipId, ...changes } });
const remove = ({ membershipId }: Member) =>
  app.owner.change(op.DeleteMembershipDocument, { membershipId });
const leave = ({ client }: Member) =>
  client.change(op.LeaveWorkspaceDocument, { workspaceId: workspace.id });

describe.each([
  ['a person', () => person()],
  ['a service account', () => account()],
])('an invitation by %s', (_who, newOwner) => {
  test.each<[string, (maker: Member) => Promise<unknown>]>([
    ['is removed', remove],
    ['leaves', leave],
    ['is narrowed to some tenants', (maker) => update(maker, { tenantIds: [] })],
    [
      'is demoted, even for a while',
      (maker) => update(maker, { role: 'MANAGER' }).then(() => update(maker, { role: 'OWNER' })),
    ],
  ])('dies when its maker %s', async (_what, end) => {
    const maker = await newOwner();
    const [theirs, another] = [await invite(maker.client), await invite(app.owner)];
    await end(maker);

    expect([await redeem(theirs), await redeem(another)]).toEqual([['NOT_FOUND'], []]);
    expect(await auditSummaries(app, workspace.id, 'invitation.revoked')).toEqual([
      expect.stringContaining('Its maker'),
    ]);
  });
});

test('an invitation outlives a change that keeps the right, and a loss in another workspace', async () => {
  const dana = await person();
  const { workspace: own } = await dana.client.change(op.CreateWorkspaceDocument, { name: 'Own' });
  const [here, elsewhere] = [await invite(dana.client), await invite(dana.client, own!.id)];
  await update(dana, { role: 'OWNER', tenantIds: null });
  expect(await redeem(here)).toEqual([]);
  await remove(dana);
  expect(await redeem(elsewhere)).toEqual([]);
});

test('a request under way makes nothing once its right or its token has ended', async () => {
  const [demoted, revoked] = [await account(), await account()];
  const [first, second] = await Promise.all(
    [demoted, revoked].map(async ({ client }) =>
      requestContext(app.services, await authenticate(app.services, client.token!)),
    ),
  );
  await update(demoted, { role: 'READER' });
  await app.owner.change(op.RevokeWithCreatedDocument, { apiTokenId: revoked.apiTokenId });

  const input = { workspaceId: workspace.id, name: 'Late', role: Role.OWNER };
  await expect(createInvitation(first, input)).rejects.toThrow(/may not manage members/);
  await expect(createServiceAccount(second, input)).rejects.toThrow(/valid token/);
});

test('a service account gets no token through its own, nor through a go-between', async () => {
  const [robot, other, rotator] = [await account(), await account(), await account()];
  const goBetweens = [await account(robot.client), await mint(robot.client, other)];
  const variables = { membershipId: robot.membershipId };

  for (const { client } of [robot, ...goBetweens]) {
    expect(await client.errorCodes(op.MintAccountTokenDocument, variables)).toEqual(['FORBIDDEN']);
  }
  expect(await working(await mint(rotator.client, robot))).toEqual([true]);
});

test('what a member made is listed, also after they have left', async () => {
  const dana = await person();
  const laptop = await token(dana.client);
  await account(laptop.client, 'Hers');
  await mint(dana.client, await account(app.owner, 'Shared'));
  expect((await made({ with: laptop.apiTokenId }, dana.client)).memberships!.nodes).toMatchObject([
    { creator: { id: dana.userId }, createdWith: { id: laptop.apiTokenId } },
  ]);
  await leave(dana);

  expect(await made({ by: dana.userId })).toMatchObject({
    memberships: {
      nodes: [{ user: { displayName: 'Hers' }, createdBy: 'Dana', createdWith: null }],
    },
    serviceAccountTokens: {
      nodes: [{ user: { displayName: 'Shared' } }, { user: { displayName: 'Hers' } }],
    },
  });
  const manager = await workspace.member('MANAGER');
  expect(await manager.errorCodes(op.MadeInWorkspaceDocument, { id: workspace.id })).toEqual([
    'FORBIDDEN',
    'FORBIDDEN',
  ]);
  expect(
    await app.owner.errorCodes(op.MadeInWorkspaceDocument, { id: workspace.id, by: 'nobody' }),
  ).toContain('BAD_USER_INPUT');
});

describe('a revocation', () => {
  test('takes along all that came of a token, on request and past links that have ended', async () => {
    const dana = await person();
    const shared = await account();
    const short = await token(dana.client, shift(app.clock.now(), HOUR).toISOString());
    const lasting = await token(short.client);
    const robot = await account(lasting.client);
    const child = await account(robot.client);
    const heirs = [lasting, child, await mint(child.client, shared), await mint(app.owner, child)];
    const invitation = await invite(lasting.client);
    await remove(robot);

    const variables = { apiTokenId: short.apiTokenId };
    await dana.client.change(op.RevokeApiTokenDocument, variables);
    expect(await working(...heirs)).toEqual([true, true, true, true]);
    await dana.client.change(op.RevokeWithCreatedDocument, variables);

    expect(await working(...heirs)).toEqual([false, false, false, false]);
    expect(await working(dana, shared)).toEqual([true, true]);
    expect(await redeem(invitation)).toEqual(['NOT_FOUND']);
    expect((await made()).memberships!.totalCount).toBe(3);
    expect(await auditSummaries(app, workspace.id, 'api_token.revoked')).toHaveLength(6);
  });

  test('of a member takes along what they made here, but no people and nothing elsewhere', async () => {
    const dana = await person();
    const { workspace: own } = await dana.client.change(op.CreateWorkspaceDocument, { name: 'X' });
    const shared = await account();
    const robot = await account(dana.client);
    const heirs = [robot, await account(robot.client), await mint(dana.client, shared)];
    const others = [shared, await token(dana.client), await account(dana.client, 'X', own!.id)];
    await redeem(await invite(dana.client));

    await app.owner.change(op.RemoveWithCreatedDocument, { membershipId: dana.membershipId });

    expect(await working(...heirs)).toEqual([false, false, false]);
    expect(await working(...others)).toEqual([true, true, true]);
    expect((await made({ by: dana.userId })).memberships!.totalCount).toBe(1);
  });

  test('gives a former owner no way to end service accounts', async () => {
    const dana = await person();
    const laptop = await token(dana.client);
    const [robot, own] = [await account(laptop.client), await token(laptop.client)];
    await update(dana, { role: 'READER' });
    await dana.client.change(op.RevokeWithCreatedDocument, { apiTokenId: laptop.apiTokenId });
    expect(await working(robot, own)).toEqual([true, false]);
  });
});

test('records from before origins were kept get their maker from the audit log', async () => {
  const [stays, gone, back] = [await person(), await person('Gone'), await person()];
  await account(gone.client, 'Left behind');
  const [kept, doomed] = [await invite(stays.client), await invite(stays.client)];
  const [orphan, unknown] = [await invite(gone.client), await invite(gone.client)];
  const stale = await invite(back.client);
  await remove(gone);
  await remove(back);
  app.clock.advance(1000);
  await redeem(await invite(app.owner), back.client);

  await app.services.db.transaction(async (manager) => {
    await manager.query('UPDATE invitations SET revoked_at = NULL');
    await manager.query('DELETE FROM audit_entries WHERE subject_id = $1', [unknown.id]);
    for (const table of ['invitations', 'memberships', 'api_tokens']) {
      await manager.query(
        `ALTER TABLE ${table} DROP creator_id, DROP created_by, DROP created_with_id`,
      );
    }
    await new AccessOrigins1798150000000().up(manager.queryRunner!);
  });

  expect([await redeem(kept), await redeem(unknown)]).toEqual([[], []]);
  await remove(stays);
  for (const dead of [orphan, stale, doomed]) expect(await redeem(dead)).toEqual(['NOT_FOUND']);
  expect(await made({ by: gone.userId })).toMatchObject({
    memberships: { nodes: [{ createdBy: 'Gone' }] },
    serviceAccountTokens: { nodes: [{ name: 'Left behind' }] },
  });
});

test('an edit is audited by the fields that it changed, and not at all if it changed none', async () => {
  const { id: tenantId, microsoft } = await workspace.addTenant('Contoso');
  for (const changes of [{ name: 'Contoso' }, { name: 'Fabrikam', externalId: null }]) {
    await app.owner.change(op.UpdateTenantDocument, { input: { tenantId, ...changes } });
  }
  expect(await auditSummaries(app, workspace.id, 'tenant.updated')).toEqual([
    'Changed the tenant "Contoso": name from "Contoso" to "Fabrikam" and ' +
      `externalId from "${microsoft.directoryId}" to none.`,
  ]);
});
