import { buildDestination, DestinationKind, type Destination, type Viewpoint } from '../navigation';
import type {
  BackupHealthDashboardSignal,
  TenantBackupHealthAssessment,
} from './backup-health.type';

/** The screen on which the reason can be confirmed. */
export function actionTargetOf(
  viewpoint: Viewpoint,
  health: TenantBackupHealthAssessment,
): Destination {
  const common = { place: health, reason: health.primaryReason };
  if (health.primaryReason === 'schedule_follow_up') {
    const kind = DestinationKind.BACKUP_SCHEDULES_INDEX;
    return buildDestination(viewpoint, { kind, label: 'Open backup schedules', ...common });
  }
  const recordId = health.latestRelevantBackupSetId;
  return buildDestination(
    viewpoint,
    recordId
      ? { kind: DestinationKind.BACKUP_SET_VIEW, label: 'Open latest backup', recordId, ...common }
      : { kind: DestinationKind.BACKUP_SETS_INDEX, label: 'Open backup sets', ...common },
  );
}

export function dashboardSignalOf(
  viewpoint: Viewpoint,
  health: TenantBackupHealthAssessment,
): BackupHealthDashboardSignal {
  const actionTarget = actionTargetOf(viewpoint, health);
  return {
    title: health.headline,
    body: health.supportingMessage,
    tone: health.tone,
    badge: health.healthyClaimAllowed ? null : 'Backups',
    actionTarget,
    actionDisabled: actionTarget.disabled,
    helperText: actionTarget.helperText,
  };
}
