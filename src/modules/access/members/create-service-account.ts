import { recordAudit } from '../../audit';
import type { Context } from '../../core';
import { changeAccess } from '../change-access';
import { issueToken } from '../tokens/issue-token';
import { createUser } from '../users/create-user';
import { UserKind } from '../users/user.entity';
import { workspaces } from '../workspaces/workspace.loader';
import { describeStanding, insertMembership, resolveCoverage } from './coverage';
import type { CreateServiceAccountInput, CreateServiceAccountPayload } from './membership.type';

export async function createServiceAccount(
  context: Context,
  input: CreateServiceAccountInput,
): Promise<CreateServiceAccountPayload> {
  const { id: workspaceId } = await workspaces.require(context, input.workspaceId, 'workspaceId');
  const tenantIds = await resolveCoverage(context, workspaceId, input.tenantIds);
  const { role } = input;

  return changeAccess(context, workspaceId, async (manager) => {
    const { id: userId, displayName } = await createUser(
      manager,
      context,
      input,
      UserKind.SERVICE_ACCOUNT,
    );
    const membership = await insertMembership(manager, context, {
      workspaceId,
      userId,
      role,
      tenantIds,
    });
    await recordAudit(manager, context, {
      action: 'service_account.created',
      subject: membership,
      summary: `Created the service account "${displayName}", ${describeStanding(role, tenantIds)}.`,
    });
    return { membership, ...(await issueToken(manager, context, { userId, workspaceId }, input)) };
  });
}
