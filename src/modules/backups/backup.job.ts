import { POLICY_TYPES } from '../../intune';
import { countOf, defineRunKind, OperationRunType, withOutput, withoutOutput } from '../operations';
import type { Completion, Execution, RunResult } from '../operations';
import { captureTenant, type TypeCoverage } from '../policies';
import { BackupSource } from './backup-set.entity';
import { itemCounts, storeBackupSet } from './store-backup-set';

export interface BackupInput {
  policyTypes: string[] | null;
}

export const backup = defineRunKind<BackupInput>(OperationRunType.BACKUP, (execution) =>
  takeBackup(execution, execution.input.policyTypes),
);

export async function takeBackup(
  execution: Execution<unknown>,
  typeKeys: readonly string[] | null,
): Promise<RunResult | Completion> {
  const types = POLICY_TYPES.filter((type) => typeKeys?.includes(type.key) ?? true);
  const { versions, coverage, failures, usable } = await captureTenant(execution, types);
  if (!usable) return withoutOutput(failures);

  const tenant = await execution.tenant();
  const tally = (wanted: TypeCoverage['status']): number =>
    coverage.filter(({ status }) => status === wanted).length;
  return async (manager) => {
    await storeBackupSet(manager, execution, {
      tenant,
      source: BackupSource.LIVE,
      completedAt: execution.context.clock.now(),
      versions,
      coverage,
    });
    const counts = [
      ...itemCounts(versions),
      countOf('types_read', 'Types read', tally('succeeded')),
      countOf('types_failed', 'Types unread', tally('failed')),
      countOf('types_skipped', 'Types skipped', tally('skipped')),
    ];
    return { ...withOutput(failures), counts };
  };
}
