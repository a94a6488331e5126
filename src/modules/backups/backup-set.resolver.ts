import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import { labelOfType } from '../../intune';
import type { Connection } from '../../platform/paging/page';
import { Input, type Context } from '../core';
import { buildDestination, Destination, DestinationKind } from '../navigation';
import { OperationRun, operationRuns } from '../operations';
import { permissionsBehind } from '../policies';
import { resolveReason } from '../reasons';
import { Tenant } from '../tenants';
import { setBackupSetArchived } from './archive-backup-set';
import { BackupSet, ImportFileNote } from './backup-set.entity';
import { backupSetOfRun, backupSets, backupSetsOfTenant, fileNotesOf } from './backup-set.loader';
import {
  ArchiveBackupSetInput,
  ArchiveBackupSetPayload,
  BackupSetConnection,
  BackupSetListArgs,
  BackupSetStatus,
  ImportBackupSetInput,
  ImportBackupSetPayload,
  StartBackupInput,
  StartBackupPayload,
  UnarchiveBackupSetInput,
  UnarchiveBackupSetPayload,
  UnreadPolicyType,
} from './backup-set.type';
import { importBackupSet } from './imports/start-import';
import { qualitySummaryOf } from './quality/set-quality.loader';
import { BackupSetQualitySummary } from './quality/set-quality.type';
import { startBackup } from './start-backup';

@Resolver(() => BackupSet)
export class BackupSetResolver {
  @Query(() => BackupSet, {
    nullable: true,
    description: 'A backup set, or null if out of scope. Needs `READ_BACKUPS`.',
  })
  backupSet(
    @Arg('id', () => ID, { description: "The set's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<BackupSet | null> {
    return backupSets.find(context, id);
  }

  @FieldResolver(() => BackupSetStatus, { description: 'Its lifecycle. See `qualitySummary`.' })
  status(@Root() set: BackupSet): BackupSetStatus {
    return set.archivedAt ? BackupSetStatus.ARCHIVED : BackupSetStatus.COMPLETED;
  }

  @FieldResolver(() => BackupSetQualitySummary, { description: 'How well it was captured.' })
  qualitySummary(
    @Root() set: BackupSet,
    @Ctx() context: Context,
  ): Promise<BackupSetQualitySummary> {
    return qualitySummaryOf(context, set);
  }

  @FieldResolver(() => [UnreadPolicyType], { description: 'Types that failed or were skipped.' })
  unreadPolicyTypes(@Root() set: BackupSet, @Ctx() context: Context): UnreadPolicyType[] {
    return set.unreadCoverage.map(({ type, status, reasonCode }) => ({
      policyType: type,
      label: labelOfType(type),
      isSkipped: status === 'skipped',
      reason:
        reasonCode &&
        resolveReason(context, reasonCode, {
          ...set,
          missingPermissions: permissionsBehind(type, reasonCode),
        }),
    }));
  }

  @FieldResolver(() => [ImportFileNote], { description: 'For an import, the damaged files.' })
  async unreadableFiles(
    @Root() set: BackupSet,
    @Ctx() context: Context,
  ): Promise<ImportFileNote[]> {
    return (await fileNotesOf(context, set.id)).unreadable;
  }

  @FieldResolver(() => [ImportFileNote], {
    description: 'For an import, files that are no policy.',
  })
  async skippedFiles(@Root() set: BackupSet, @Ctx() context: Context): Promise<ImportFileNote[]> {
    return (await fileNotesOf(context, set.id)).skipped;
  }

  @FieldResolver(() => OperationRun, {
    nullable: true,
    description: 'The run that made it, for as long as that is kept.',
  })
  operationRun(@Root() set: BackupSet, @Ctx() context: Context): Promise<OperationRun | null> {
    return operationRuns.load(context, set.operationRunId);
  }

  @FieldResolver(() => Destination, { description: "The set's own page." })
  destination(@Root() set: BackupSet, @Ctx() context: Context): Destination {
    return buildDestination(context, {
      kind: DestinationKind.BACKUP_SET_VIEW,
      label: 'Open backup',
      place: set,
      recordId: backupSets.globalId(set.id),
    });
  }

  @Mutation(() => StartBackupPayload, {
    description: 'Reads a connected tenant into a new backup set. Needs `RUN_BACKUPS`.',
  })
  async startBackup(
    @Input(() => StartBackupInput) input: StartBackupInput,
    @Ctx() context: Context,
  ): Promise<StartBackupPayload> {
    return { operationRun: await startBackup(context, input) };
  }

  @Mutation(() => ImportBackupSetPayload, {
    description: 'Reads an uploaded export into a new backup set. Needs `RUN_BACKUPS`.',
  })
  async importBackupSet(
    @Input(() => ImportBackupSetInput) input: ImportBackupSetInput,
    @Ctx() context: Context,
  ): Promise<ImportBackupSetPayload> {
    return { operationRun: await importBackupSet(context, input) };
  }

  @Mutation(() => ArchiveBackupSetPayload, {
    description: 'Sets a backup aside without deleting it. Needs `MANAGE_BACKUPS`.',
  })
  async archiveBackupSet(
    @Input(() => ArchiveBackupSetInput) input: ArchiveBackupSetInput,
    @Ctx() context: Context,
  ): Promise<ArchiveBackupSetPayload> {
    return { backupSet: await setBackupSetArchived(context, input, true) };
  }

  @Mutation(() => UnarchiveBackupSetPayload, {
    description: 'Puts an archived backup back in use. Needs `MANAGE_BACKUPS`.',
  })
  async unarchiveBackupSet(
    @Input(() => UnarchiveBackupSetInput) input: UnarchiveBackupSetInput,
    @Ctx() context: Context,
  ): Promise<UnarchiveBackupSetPayload> {
    return { backupSet: await setBackupSetArchived(context, input, false) };
  }
}

@Resolver(() => Tenant)
export class TenantBackupSetsResolver {
  @FieldResolver(() => BackupSetConnection, {
    nullable: true,
    description: "The tenant's backup sets. Needs `READ_BACKUPS`.",
  })
  backupSets(
    @Root() tenant: Tenant,
    @Args() args: BackupSetListArgs,
    @Ctx() context: Context,
  ): Connection<BackupSet> {
    return backupSetsOfTenant(context, tenant.id, args);
  }
}

@Resolver(() => OperationRun)
export class RunBackupSetResolver {
  @FieldResolver(() => BackupSet, {
    nullable: true,
    description: 'The backup set that it made, if any. Needs `READ_BACKUPS`.',
  })
  backupSet(@Root() run: OperationRun, @Ctx() context: Context): Promise<BackupSet | null> {
    return backupSetOfRun(context, run.id);
  }
}
