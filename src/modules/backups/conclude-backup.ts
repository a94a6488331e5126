import type { EntityManager } from 'typeorm';
import {
  countOf,
  Execution,
  RunCount,
  withOutput,
  type Failure,
  type RunResult,
} from '../operations';
import { degradationsOf, signalsOf } from '../policies';
import { recordLoss } from './losses/record-loss';
import { backupSetInUse, storeBackupSet, type NewBackupSet } from './store-backup-set';

export interface FinishedReading extends NewBackupSet {
  failures: Failure[];
  /** Those that only this kind of reading has. */
  counts: RunCount[];
  /** Omitted for an import. */
  readingBeganAt?: Date;
}

/** Stores the set of a backup or an import, counts what is gone, and gives the run's result. */
export async function concludeBackup(
  manager: EntityManager,
  execution: Execution<unknown>,
  reading: FinishedReading,
): Promise<RunResult> {
  const { context, run } = execution;
  const { versions, failures, readingBeganAt } = reading;
  const set = await storeBackupSet(manager, execution, reading);
  const { goneCount, isLarge } = await recordLoss(manager, {
    set,
    operationRunId: run.id,
    policies: versions,
    readingBeganAt,
  });
  await context.events.publish(manager, backupSetInUse, {
    backupSetId: set.id,
    readingBeganAt: readingBeganAt?.toISOString(),
  });

  const degraded = versions.filter(
    ({ evidence }) => degradationsOf(signalsOf(evidence)).length > 0,
  );
  const counts = [
    countOf('policies', 'Policies stored', versions.length),
    countOf('changed', 'New or changed', versions.filter((version) => version.isNew).length),
    countOf('gone', 'Gone since last read', goneCount),
    countOf('degraded', 'Degraded', degraded.length),
    ...reading.counts,
  ];
  return { reasonCode: isLarge ? 'policies_lost' : undefined, ...withOutput(failures), counts };
}
