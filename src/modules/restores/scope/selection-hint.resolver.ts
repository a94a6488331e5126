import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import { BackupItem, backupItems, BackupSet, backupSets } from '../../backups';
import { qualitySummaryOf, versionOfItem } from '../../backups';
import type { Context } from '../../core';
import { assessQuality, type QualityVerdict } from '../../policies';
import { RestoreSelectionQualityHint, RestoreSelectionTarget } from './scope.type';

const DESCRIPTION = 'What to know before choosing it for a restore.';

@Resolver(() => BackupSet)
export class BackupSetHintResolver {
  @FieldResolver(() => RestoreSelectionQualityHint, { description: DESCRIPTION })
  async restoreSelectionHint(
    @Root() set: BackupSet,
    @Ctx() context: Context,
  ): Promise<RestoreSelectionQualityHint> {
    const quality = await qualitySummaryOf(context, set);
    return hintFor(RestoreSelectionTarget.BACKUP_SET, backupSets.globalId(set.id), quality);
  }
}

@Resolver(() => BackupItem)
export class BackupItemHintResolver {
  @FieldResolver(() => RestoreSelectionQualityHint, { description: DESCRIPTION })
  async restoreSelectionHint(
    @Root() item: BackupItem,
    @Ctx() context: Context,
  ): Promise<RestoreSelectionQualityHint> {
    const quality = assessQuality(await versionOfItem(context, item));
    return hintFor(RestoreSelectionTarget.BACKUP_ITEM, backupItems.globalId(item.id), quality);
  }
}

function hintFor(
  targetType: RestoreSelectionTarget,
  targetId: string,
  { summaryMessage, degradationFamilies, hasDegradations }: QualityVerdict,
): RestoreSelectionQualityHint {
  return {
    targetType,
    targetId,
    summaryMessage,
    degradationFamilies,
    nextAction: hasDegradations
      ? 'Inspect what falls short, and continue only with caution.'
      : 'Continue to the restore checks.',
    positiveClaimBoundary:
      'Backup quality is not restore safety. Only the checks and the preview look at the target.',
  };
}
