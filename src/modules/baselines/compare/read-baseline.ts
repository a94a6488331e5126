import { BackupSet, BackupSource } from '../../backups';
import type { Context } from '../../core';
import { RunStopped } from '../../operations';
import { specimensOf, type Holdings } from '../evidence';
import { BaselineProfile } from '../profiles/profile.entity';
import { BaselineItem, BaselineSnapshot } from '../snapshots/snapshot.entity';
import { typesInScope } from './plan-comparison';

interface Baseline {
  profile: BaselineProfile;
  snapshot: BaselineSnapshot;
  holdings: Holdings;
  types: string[];
  /** Its ids may then be those of any directory. */
  isImported: boolean;
}

export async function readBaseline(context: Context, profileId: string): Promise<Baseline> {
  const { manager } = context.db;
  const profile = await manager.findOneByOrFail(BaselineProfile, { id: profileId });
  if (!profile.activeSnapshotId) throw new RunStopped('baseline_snapshot_missing');
  const snapshot = await manager.findOneByOrFail(BaselineSnapshot, {
    id: profile.activeSnapshotId,
  });
  const types = typesInScope(profile, snapshot);
  if (!snapshot.policyTypes.some((type) => types.includes(type))) {
    throw new RunStopped('baseline_snapshot_missing');
  }
  const items = await manager.findBy(BaselineItem, { snapshotId: snapshot.id });
  const holdings = {
    policies: await specimensOf(
      context,
      items.map((item) => item.policyVersionId),
    ),
    readTypes: snapshot.readPolicyTypes,
    unreadableFileNames: snapshot.unreadableFileNames,
  };
  const { sourceBackupSetId: id } = snapshot;
  const isImported =
    id !== null && (await manager.existsBy(BackupSet, { id, source: BackupSource.IMPORT }));
  return { profile, snapshot, holdings, types, isImported };
}
