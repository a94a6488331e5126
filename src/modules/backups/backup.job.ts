import { POLICY_TYPES } from '../../intune';
import { defineRunKind, OperationRunType, withOutput, withoutOutput } from '../operations';
import type { Completion, Execution, RunResult } from '../operations';
import { captureTenant, coverageCounts } from '../policies';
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
  return async (manager) => {
    await storeBackupSet(manager, execution, {
      tenant,
      source: BackupSource.LIVE,
      completedAt: execution.context.clock.now(),
      versions,
      coverage,
    });
    const counts = [...itemCounts(versions), ...coverageCounts(coverage)];
    return { ...withOutput(failures), counts };
  };
}
