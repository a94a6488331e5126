import { buildDestination, DestinationKind, type Destination, type Viewpoint } from '../navigation';
import type { RestoreRun } from './restore-run.entity';
import { restoreRuns } from './restore-run.loader';

export function restoreDestination(
  viewpoint: Viewpoint,
  restore: Pick<RestoreRun, 'id' | 'workspaceId' | 'tenantId'>,
  reason: string | null = null,
): Destination {
  return buildDestination(viewpoint, {
    kind: DestinationKind.RESTORE_RUN_DETAIL,
    label: 'Open restore',
    place: restore,
    recordId: restoreRuns.globalId(restore.id),
    reason,
  });
}
