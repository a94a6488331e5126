import { FieldResolver, Resolver, Root } from 'type-graphql';
import { TenantBackupHealthAssessment } from '../../backup-health';
import { BackupItemQualityFact, BackupSetQualitySummary } from '../../backups';
import { TenantGovernanceAggregate } from '../../baselines';
import { Badge } from '../../core';
import { RestoreResultAttention, TenantRecoveryEvidence } from '../../restores';
import { qualityBadgeOf } from './badges';
import {
  COMPARE_LABELS,
  POSTURE_BADGES,
  RECOVERY_LABELS,
  RESTORE_RESULT_LABELS,
  WITHHELD_LABELS,
} from './labels';

@Resolver(() => TenantBackupHealthAssessment)
class BackupHealthWording {
  @FieldResolver(() => Badge, {
    description: 'The posture, or why a healthy one may not be called so.',
  })
  postureBadge(@Root() { posture, primaryReason, tone }: TenantBackupHealthAssessment): Badge {
    const withheld = primaryReason && WITHHELD_LABELS[primaryReason];
    return { label: withheld ?? POSTURE_BADGES[posture].label, tone };
  }
}

@Resolver(() => TenantRecoveryEvidence)
class RecoveryWording {
  @FieldResolver(() => Badge, { description: 'The state.' })
  stateBadge(@Root() { state, tone }: TenantRecoveryEvidence): Badge {
    return { label: RECOVERY_LABELS[state], tone };
  }
}

@Resolver(() => TenantGovernanceAggregate)
class GovernanceWording {
  @FieldResolver(() => Badge, { description: 'The compare posture.' })
  stateBadge(@Root() { stateFamily, tone }: TenantGovernanceAggregate): Badge {
    return { label: COMPARE_LABELS[stateFamily], tone };
  }
}

@Resolver(() => RestoreResultAttention)
class RestoreResultWording {
  @FieldResolver(() => Badge, { description: 'The state.' })
  stateBadge(@Root() { state, tone }: RestoreResultAttention): Badge {
    return { label: RESTORE_RESULT_LABELS[state], tone };
  }
}

@Resolver(() => BackupSetQualitySummary)
class SetQualityWording {
  @FieldResolver(() => Badge, { description: 'Whether it is degraded.' })
  stateBadge(@Root() quality: BackupSetQualitySummary): Badge {
    return qualityBadgeOf(quality);
  }
}

@Resolver(() => BackupItemQualityFact)
class ItemQualityWording {
  @FieldResolver(() => Badge, { description: 'Whether it is degraded.' })
  stateBadge(@Root() quality: BackupItemQualityFact): Badge {
    return qualityBadgeOf(quality);
  }
}

export const verdictWordingResolvers = [
  BackupHealthWording,
  RecoveryWording,
  GovernanceWording,
  RestoreResultWording,
  SetQualityWording,
  ItemQualityWording,
];
