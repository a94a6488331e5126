import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import { BackupSet, relevantBackupOf } from '../backups';
import type { Context } from '../core';
import { Destination } from '../navigation';
import { Tenant } from '../tenants';
import { backupHealthOf } from './backup-health.loader';
import { BackupHealthDashboardSignal, TenantBackupHealthAssessment } from './backup-health.type';
import { actionTargetOf, dashboardSignalOf } from './present-health';

@Resolver(() => Tenant)
export class TenantBackupHealthResolver {
  @FieldResolver(() => TenantBackupHealthAssessment, {
    description: 'Whether its latest backup can be trusted.',
  })
  backupHealth(
    @Root() tenant: Tenant,
    @Ctx() context: Context,
  ): Promise<TenantBackupHealthAssessment> {
    return backupHealthOf(context, tenant);
  }
}

@Resolver(() => TenantBackupHealthAssessment)
export class BackupHealthResolver {
  @FieldResolver(() => Destination, { description: 'Where to confirm the verdict.' })
  primaryActionTarget(
    @Root() health: TenantBackupHealthAssessment,
    @Ctx() context: Context,
  ): Destination {
    return actionTargetOf(context, health);
  }

  @FieldResolver(() => BackupHealthDashboardSignal, { description: 'The verdict as one tile.' })
  dashboardSignal(
    @Root() health: TenantBackupHealthAssessment,
    @Ctx() context: Context,
  ): BackupHealthDashboardSignal {
    return dashboardSignalOf(context, health);
  }

  @FieldResolver(() => BackupSet, {
    nullable: true,
    description: 'The relevant set. Needs `READ_BACKUPS`.',
  })
  latestRelevantBackupSet(
    @Root() health: TenantBackupHealthAssessment,
    @Ctx() context: Context,
  ): Promise<BackupSet | null> {
    return relevantBackupOf(context, health.tenantId);
  }
}
