import type { EntityManager } from 'typeorm';
import { z } from 'zod';
import { insertRow, lockRow, updateRow } from '../../../platform/database/rows';
import { nameSchema, parseInput } from '../../../platform/validation';
import { describeChanges, recordAudit, setArchived } from '../../audit';
import { Role, type Context } from '../../core';
import { insertMembership } from '../members/coverage';
import { Workspace } from './workspace.entity';
import { workspaces } from './workspace.loader';
import type { CreateWorkspaceInput, UpdateWorkspaceInput, WorkspaceTarget } from './workspace.type';

export async function createWorkspace(
  manager: EntityManager,
  context: Context,
  input: CreateWorkspaceInput,
  ownerId: string,
): Promise<Workspace> {
  const { name } = parseInput(z.object({ name: nameSchema }), input);
  const workspace = await insertRow(manager, Workspace, {
    name,
    slug: slugOf(name),
    createdAt: context.now,
  });
  await insertMembership(manager, context, {
    workspaceId: workspace.id,
    userId: ownerId,
    role: Role.OWNER,
    tenantIds: null,
  });
  await recordAudit(manager, context, {
    action: 'workspace.created',
    subject: workspace,
    summary: `Created the workspace "${name}".`,
  });
  return workspace;
}

export async function updateWorkspace(
  context: Context,
  input: UpdateWorkspaceInput,
): Promise<Workspace> {
  const { id } = await workspaces.require(context, input.workspaceId, 'workspaceId');
  const changes = parseInput(z.object({ name: nameSchema.optional() }), input);

  return context.db.transaction(async (manager) => {
    const before = await lockRow(manager, Workspace, id);
    const after = await updateRow(manager, before, changes);
    const changed = describeChanges(before, after);
    if (!changed) return after;
    await recordAudit(manager, context, {
      action: 'workspace.updated',
      subject: after,
      summary: `Changed the workspace "${before.name}": ${changed}.`,
    });
    return after;
  });
}

export async function setWorkspaceArchived(
  context: Context,
  input: WorkspaceTarget,
  archived: boolean,
): Promise<Workspace> {
  const workspace = await workspaces.require(context, input.workspaceId, 'workspaceId');
  return setArchived(context, workspace, archived, { noun: 'workspace' });
}

/** Not made unique: a numbered slug would tell its owner that another workspace has the name. */
function slugOf(name: string): string {
  const words = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return words?.join('-') ?? 'workspace';
}
