import { Arg, Args, Ctx, FieldResolver, ID, Query, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../platform/paging/page';
import { backupItems, BackupSet, backupSets } from '../backups';
import type { Context } from '../core';
import { Destination } from '../navigation';
import { OperationRun, operationRuns } from '../operations';
import { resolveReason } from '../reasons';
import { Tenant } from '../tenants';
import type { RestoreItem } from './items/restore-item.entity';
import { itemsOfRestore } from './items/restore-item.loader';
import { RestoreItemConnection, RestoreItemListArgs } from './items/restore-item.type';
import { coversSource } from './require-restore';
import { restoreDestination } from './restore-destination';
import { RestoreRun } from './restore-run.entity';
import { restoreRuns, restoresOfTenant } from './restore-run.loader';
import { RestoreRunConnection, RestoreRunListArgs } from './restore-run.type';
import { assessResult } from './results/assess-result';
import { RestoreResultAttention } from './results/result.type';
import { fingerprintToConfirm } from './safety/confirmation';
import { safetyOf } from './safety/safety.loader';
import { RestoreCheckResult, RestorePreviewSummary } from './safety/safety.type';
import { RestoreSafetyAssessment } from './safety/safety.type';
import { RestoreScopeFingerprint, RestoreScopeMode } from './scope/scope.type';

@Resolver(() => RestoreRun)
export class RestoreRunResolver {
  @Query(() => RestoreRun, {
    nullable: true,
    description: 'A restore, or null if out of scope. Needs `READ_RESTORES`.',
  })
  restoreRun(
    @Arg('id', () => ID, { description: "The restore's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<RestoreRun | null> {
    return restoreRuns.find(context, id);
  }

  @FieldResolver(() => RestoreScopeFingerprint, { description: 'What it restores, and how.' })
  currentScope(@Root() restore: RestoreRun, @Ctx() context: Context): RestoreScopeFingerprint {
    const { backupSetId, backupItemIds, groupMapping, includeAssignments } = restore.scope;
    const seesSource = coversSource(context, restore);
    return {
      fingerprint: fingerprintToConfirm(restore),
      backupSetId: seesSource && backupSetId ? backupSets.globalId(backupSetId) : null,
      scopeMode: backupSetId && !backupItemIds ? RestoreScopeMode.ALL : RestoreScopeMode.SELECTED,
      selectedItemIds: seesSource
        ? (backupItemIds ?? []).map((id) => backupItems.globalId(id))
        : [],
      groupMapping: seesSource ? groupMapping : [],
      includeAssignments,
    };
  }

  @FieldResolver(() => RestoreSafetyAssessment, {
    description: 'Whether the viewer could execute it, and how safely. Meant for a draft.',
  })
  safetyAssessment(
    @Root() restore: RestoreRun,
    @Ctx() context: Context,
  ): Promise<RestoreSafetyAssessment> {
    return safetyOf(context, restore);
  }

  @FieldResolver(() => [RestoreCheckResult], {
    description: 'What the latest checks found, by kind and blockers first. Items have the detail.',
  })
  checkResults(@Root() restore: RestoreRun, @Ctx() context: Context): RestoreCheckResult[] {
    return (restore.checkBasis?.results ?? []).map((result) => ({
      ...result,
      reason: resolveReason(context, result.code, { ...restore, ...result }),
    }));
  }

  @FieldResolver(() => RestorePreviewSummary, {
    nullable: true,
    description: 'What the latest preview would do. `previewIntegrity` says if it still applies.',
  })
  previewSummary(@Root() restore: RestoreRun): RestorePreviewSummary | null {
    return restore.previewBasis?.summary ?? null;
  }

  @FieldResolver(() => RestoreResultAttention, { description: 'How it went, and what is left.' })
  resultAttention(@Root() restore: RestoreRun): RestoreResultAttention {
    return assessResult(restore);
  }

  @FieldResolver(() => RestoreItemConnection, {
    description: 'Its policies. Empty for a viewer who does not cover their source tenant.',
  })
  items(
    @Root() restore: RestoreRun,
    @Args() args: RestoreItemListArgs,
    @Ctx() context: Context,
  ): Connection<RestoreItem> {
    return itemsOfRestore(context, restore.id, args);
  }

  @FieldResolver(() => BackupSet, {
    nullable: true,
    description: 'The set that it restores. Null without one, or if it is out of scope.',
  })
  backupSet(@Root() restore: RestoreRun, @Ctx() context: Context): Promise<BackupSet | null> {
    return backupSets.load(context, restore.backupSetId);
  }

  @FieldResolver(() => BackupSet, {
    nullable: true,
    description:
      'What it overwrote or removed, as that was just before. Null if there was nothing.',
  })
  safetyBackupSet(@Root() restore: RestoreRun, @Ctx() context: Context): Promise<BackupSet | null> {
    return backupSets.load(context, restore.safetyBackupSetId);
  }

  @FieldResolver(() => RestoreRun, { nullable: true, description: 'The restore that it undoes.' })
  undoes(@Root() restore: RestoreRun, @Ctx() context: Context): Promise<RestoreRun | null> {
    return restoreRuns.load(context, restore.undoesRestoreRunId);
  }

  @FieldResolver(() => OperationRun, {
    nullable: true,
    description: 'The run that executes it, for as long as that is kept.',
  })
  operationRun(@Root() restore: RestoreRun, @Ctx() context: Context): Promise<OperationRun | null> {
    return operationRuns.load(context, restore.operationRunId);
  }

  @FieldResolver(() => Destination, { description: "The restore's own page." })
  destination(@Root() restore: RestoreRun, @Ctx() context: Context): Destination {
    return restoreDestination(context, restore);
  }
}

@Resolver(() => Tenant)
export class TenantRestoresResolver {
  @FieldResolver(() => RestoreRunConnection, {
    nullable: true,
    description: 'The restores into the tenant, newest first. Needs `READ_RESTORES`.',
  })
  restoreRuns(
    @Root() tenant: Tenant,
    @Args() args: RestoreRunListArgs,
    @Ctx() context: Context,
  ): Connection<RestoreRun> {
    return restoresOfTenant(context, tenant.id, args);
  }
}
