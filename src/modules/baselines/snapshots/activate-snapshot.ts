import type { EntityManager } from 'typeorm';
import { lockRow, updateRow } from '../../../platform/database/rows';
import { counted } from '../../../platform/wording';
import { recordAudit } from '../../audit';
import type { Context } from '../../core';
import { BaselineProfile } from '../profiles/profile.entity';
import { refuseIfArchived } from '../profiles/profile.loader';
import type { BaselineSnapshot } from './snapshot.entity';
import { baselineSnapshots } from './snapshot.loader';
import type { ActivateBaselineSnapshotInput } from './snapshot.type';

export async function activateBaselineSnapshot(
  context: Context,
  { baselineSnapshotId }: ActivateBaselineSnapshotInput,
): Promise<BaselineProfile> {
  const snapshot = await baselineSnapshots.require(
    context,
    baselineSnapshotId,
    'baselineSnapshotId',
  );
  return context.db.transaction(async (manager) => {
    const profile = refuseIfArchived(await lockRow(manager, BaselineProfile, snapshot.profileId));
    return activate(manager, context, profile, snapshot);
  });
}

/** The caller holds the profile's row. */
export async function activate(
  manager: EntityManager,
  context: Context,
  profile: BaselineProfile,
  snapshot: BaselineSnapshot,
): Promise<BaselineProfile> {
  if (profile.activeSnapshotId === snapshot.id) return profile;
  const size = counted(snapshot.itemCount, 'policy', 'policies');
  await recordAudit(manager, context, {
    action: 'baseline_snapshot.activated',
    subject: snapshot,
    summary: `The baseline "${profile.name}" is now a snapshot of ${size}.`,
  });
  return updateRow(manager, profile, {
    activeSnapshotId: snapshot.id,
    revision: profile.revision + 1,
  });
}
