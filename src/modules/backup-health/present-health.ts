import { buildDestination, DestinationKind, type Destination, type Viewpoint } from '../navigation';
import type {
  BackupHealthDashboardSignal,
  BackupHealthReason,
  BackupProblem,
  TenantBackupHealthAssessment,
} from './backup-health.type';

type Screen = [kind: DestinationKind, label: string];

const LIST: Screen = [DestinationKind.BACKUP_SETS_INDEX, 'Open backup sets'];
const SET: Screen = [DestinationKind.BACKUP_SET_VIEW, 'Open latest backup'];

const SCREENS: Record<BackupHealthReason, Screen> = {
  no_backup_basis: LIST,
  latest_backup_stale: SET,
  latest_backup_degraded: SET,
  policies_lost: [DestinationKind.OPERATION_DETAIL, 'Open the run that counted the loss'],
  no_full_backup: LIST,
  schedule_follow_up: [DestinationKind.BACKUP_SCHEDULES_INDEX, 'Open backup schedules'],
};

/** The screen on which a problem can be confirmed: the first, unless another is given. */
export function actionTargetOf(
  viewpoint: Viewpoint,
  health: TenantBackupHealthAssessment,
  problem: BackupProblem | undefined = health.problems[0],
): Destination {
  const [kind, label] = problem ? SCREENS[problem.reason] : SET;
  const recordId = (problem ? problem.recordId : health.latestRelevantBackupSetId) ?? undefined;
  return buildDestination(viewpoint, {
    kind,
    label,
    recordId,
    place: health,
    reason: problem?.reason,
  });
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
