// What the operator of the server can do without a token: the first start and the command line.
import { IsNull, type EntityManager } from 'typeorm';
import { takeTurn } from '../../platform/database/rows';
import { refusal, UserErrorCode } from '../../platform/errors';
import { toGlobalId } from '../../platform/ids';
import { listed } from '../../platform/wording';
import type { Context } from '../core';
import { ApiToken } from './tokens/api-token.entity';
import { issueToken } from './tokens/issue-token';
import { createUser } from './users/create-user';
import { User, UserKind } from './users/user.entity';
import { createWorkspace } from './workspaces/manage-workspace';
import { Workspace } from './workspaces/workspace.entity';

async function ensureFirstOwner(manager: EntityManager, context: Context): Promise<User> {
  await takeTurn(manager, 'first owner');
  const [existing] = await manager.find(User, { order: { createdAt: 'ASC', id: 'ASC' }, take: 1 });
  if (existing) return existing;
  const owner = await createUser(manager, context, { name: 'Owner' });
  await createWorkspace(manager, context, { name: 'My workspace' }, owner.id);
  return owner;
}

/** The first owner's token, or null if they have had one before. */
export function issueFirstToken(context: Context): Promise<string | null> {
  return context.db.transaction(async (manager) => {
    const { id: userId } = await ensureFirstOwner(manager, context);
    if (await manager.existsBy(ApiToken, { userId })) return null;
    const { token } = await issueToken(
      manager,
      context,
      { userId, workspaceId: null },
      { name: 'First token' },
      context.settings.bootstrapToken,
    );
    return token;
  });
}

export interface OperatorTokenRequest {
  /** The name or id of a person. The first owner if neither this nor `newUser` is given. */
  user?: string;
  newUser?: string;
  name: string;
  expiresAt?: Date;
}

export function issueOperatorToken(
  context: Context,
  request: OperatorTokenRequest,
): Promise<{ user: User; token: string }> {
  return context.db.transaction(async (manager) => {
    let user = await ensureFirstOwner(manager, context);
    if (request.newUser !== undefined) {
      user = await createUser(manager, context, { name: request.newUser });
    } else if (request.user !== undefined) {
      const people = await manager.findBy(User, { kind: UserKind.PERSON });
      user = pick(people, request.user, (person) => [person.displayName]);
    }
    const holder = { userId: user.id, workspaceId: null };
    return { user, token: (await issueToken(manager, context, holder, request)).token };
  });
}

/** By name, slug or id. Without one, the only active workspace. */
export async function chooseWorkspace(context: Context, wanted?: string): Promise<Workspace> {
  await context.db.transaction((manager) => ensureFirstOwner(manager, context));
  const active = await context.db.manager.findBy(Workspace, { archivedAt: IsNull() });
  if (wanted !== undefined) return pick(active, wanted, ({ name, slug }) => [name, slug]);

  const [only, ...others] = active;
  if (only && others.length === 0) return only;
  const names = listed(active.map((workspace) => `"${workspace.name}"`)) || 'none is active';
  throw refusal(UserErrorCode.INVALID, null, `Choose a workspace with --workspace: ${names}.`);
}

function pick<Row extends { id: string }>(
  rows: Row[],
  wanted: string,
  namesOf: (row: Row) => string[],
): Row {
  const idOf = (row: Row): string => toGlobalId(row.constructor.name, row.id);
  const matches = rows.filter(
    (row) =>
      idOf(row) === wanted ||
      namesOf(row).some((name) => name.toLowerCase() === wanted.toLowerCase()),
  );
  const [match, ...others] = matches;
  if (!match) throw refusal(UserErrorCode.NOT_FOUND, null, `"${wanted}" was not found.`);
  if (others.length === 0) return match;
  const message = `Several are called "${wanted}". Give an id: ${matches.map(idOf).join(', ')}.`;
  throw refusal(UserErrorCode.INVALID, null, message);
}
