import { Ctx, Field, FieldResolver, ObjectType, Resolver, Root } from 'type-graphql';
import { connectionOfTenant } from '../../connections';
import { Capability, defineLoader, type Context } from '../../core';
import { OperationRun, OperationRunStatus, OperationRunType, runsMatching } from '../../operations';
import { Tenant } from '../../tenants';

@ObjectType({ description: 'The control that calls `startBackup`.' })
export class BackupAction {
  @Field(() => String, { description: "The button's text." })
  label!: string;

  @Field(() => Boolean, { description: 'True if `startBackup` would refuse the viewer.' })
  disabled!: boolean;

  @Field(() => String, { nullable: true, description: 'Why it is disabled.' })
  helperText!: string | null;

  @Field(() => OperationRun, {
    nullable: true,
    description: 'The latest backup that is queued or running, for `operationRunUpdated`.',
  })
  activeRun!: OperationRun | null;
}

const activeBackupOf = defineLoader(async (context, ids) => {
  const runs = await runsMatching(context, {
    types: [OperationRunType.BACKUP, OperationRunType.SCHEDULED_BACKUP],
    statuses: [OperationRunStatus.QUEUED, OperationRunStatus.RUNNING],
  })
    .andWhere('operationRun.tenantId = ANY(:ids)', { ids })
    .orderBy('operationRun.createdAt')
    .getMany();
  const latest = new Map(runs.map((run) => [run.tenantId, run]));
  return ids.map((id) => latest.get(id) ?? null);
});

async function obstacleOf(context: Context, tenant: Tenant): Promise<string | null> {
  if (!context.scope.can(Capability.RUN_BACKUPS, tenant.workspaceId)) {
    return context.scope.explainDenial(Capability.RUN_BACKUPS, tenant.workspaceId);
  }
  if (tenant.archivedAt) return 'This tenant is archived.';
  const connection = await connectionOfTenant(context, tenant.id);
  return connection ? null : 'This tenant is not connected to Microsoft.';
}

@Resolver(() => Tenant)
export class BackupActionResolver {
  @FieldResolver(() => BackupAction, { description: 'Whether the viewer can back it up now.' })
  async backupAction(@Root() tenant: Tenant, @Ctx() context: Context): Promise<BackupAction> {
    const [helperText, activeRun] = await Promise.all([
      obstacleOf(context, tenant),
      activeBackupOf(context, tenant.id),
    ]);
    return { label: 'Back up now', disabled: helperText !== null, helperText, activeRun };
  }
}
