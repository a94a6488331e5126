import { POLICY_TYPES } from '../../intune';
import { scopeOfTypes } from '../connections';
import { defineRunKind, OperationRunType, withoutOutput } from '../operations';
import type { Completion, Execution, RunResult } from '../operations';
import { captureTenant, coverageCounts } from '../policies';
import { BackupSource } from './backup-set.entity';
import { concludeBackup } from './conclude-backup';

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
  const { capturedAt, versions, coverage, failures, usable } = await captureTenant(
    execution,
    types,
  );
  if (!usable) return withoutOutput(failures);

  const tenant = await execution.tenant();
  return (manager) =>
    concludeBackup(manager, execution, {
      tenant,
      source: BackupSource.LIVE,
      isFull: scopeOfTypes(typeKeys) === null,
      readingBeganAt: capturedAt,
      completedAt: execution.context.clock.now(),
      versions,
      coverage,
      failures,
      counts: coverageCounts(coverage),
    });
}
