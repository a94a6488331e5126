import { In, type EntityManager } from 'typeorm';
import {
  BackupSet,
  BackupSetQualitySummary,
  BackupSource,
  basisOf,
  readSignalGroupsBySet,
  summariseBasis,
  summariseSet,
} from '../backups';
import { manyEach } from '../core';
import { DegradationFamily } from '../policies';
import type { SetFacts } from './plan-retention';
import { unreferenced } from './references';

/** An assignment to a deleted group is a fault of the tenant's, not a gap in its backup. */
const FAITHFULLY_CAPTURED = [DegradationFamily.ORPHANED_ASSIGNMENTS];

/** Until a capture has stored its snapshot, no foreign key holds its set. */
const AWAITS_CAPTURE = `EXISTS (
  SELECT FROM operation_runs capture
  WHERE capture.tenant_id = candidate.tenant_id
    AND capture.type = 'BASELINE_CAPTURE' AND capture.outcome = 'PENDING'
    AND capture.input ->> 'backupSetId' = candidate.id::text)`;

export type AssessedSet = BackupSet & SetFacts;

/** Knows no caller: the tenants must be in scope already. */
export async function readSetFacts(
  manager: EntityManager,
  tenantIds: readonly string[],
): Promise<AssessedSet[]> {
  const sets = await manager.findBy(BackupSet, { tenantId: In(tenantIds) });
  const groups = await readSignalGroupsBySet(
    manager,
    sets.map((set) => set.id),
  );
  const unused = await manager.query<{ id: string }[]>(
    `SELECT id FROM backup_sets candidate
     WHERE tenant_id = ANY($1) AND NOT ${AWAITS_CAPTURE}
       AND ${await unreferenced(manager, 'backup_sets', 'candidate')}`,
    [tenantIds],
  );
  const unusedIds = new Set(unused.map(({ id }) => id));

  const inUse = sets.filter((set) => !set.archivedAt && set.source !== BackupSource.SAFETY_COPY);
  const basis = new Map(
    manyEach(tenantIds, inUse, (set) => set.tenantId)
      .flatMap(basisOf)
      .map((part) => [part.set, part]),
  );
  return sets.map((set) => {
    const part = basis.get(set);
    const own = groups.get(set.id) ?? [];
    return Object.assign(set, {
      isComplete: isFaithful(summariseSet(set, own)),
      leavesGap: part !== undefined && !isFaithful(summariseBasis([{ ...part, groups: own }])),
      isInUse: part !== undefined || !unusedIds.has(set.id),
    });
  });
}

function isFaithful({ degradationFamilies }: BackupSetQualitySummary): boolean {
  return degradationFamilies.every((family) => FAITHFULLY_CAPTURED.includes(family));
}
