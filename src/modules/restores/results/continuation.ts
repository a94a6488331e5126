import type { Context } from '../../core';
import { OperationRunType, type OperationRun } from '../../operations';
import { urlOf } from '../../navigation';
import { restoreDestination } from '../restore-destination';
import { restoreRuns } from '../restore-run.loader';
import { assessResult } from './assess-result';
import { RestoreAccessState, type RestoreOperationContinuation } from './result.type';

/** What each of the module's runs is given. */
export interface RestoreRunInput {
  restoreRunId: string;
  scopeRevision: number;
}

const { RESTORE_CHECKS, RESTORE_PREVIEW, RESTORE_EXECUTION } = OperationRunType;

/** Null for a run that has nothing to do with a restore. */
export async function restoreContinuationOf(
  context: Context,
  run: OperationRun,
): Promise<RestoreOperationContinuation | null> {
  if (![RESTORE_CHECKS, RESTORE_PREVIEW, RESTORE_EXECUTION].includes(run.type)) return null;
  const { restoreRunId } = run.input as Partial<RestoreRunInput>;
  const restore = restoreRunId ? await restoreRuns.peek(context, restoreRunId) : null;
  if (!restore) {
    return {
      accessState: RestoreAccessState.UNAVAILABLE,
      restoreRunId: null,
      restoreDetailUrl: null,
      destination: null,
      resultAttention: null,
      unavailableReason: 'The restore has been deleted.',
    };
  }
  const destination = restoreDestination(context, restore);
  return {
    accessState: destination.disabled
      ? RestoreAccessState.FORBIDDEN_BY_SCOPE
      : RestoreAccessState.LINKED,
    restoreRunId: destination.recordId,
    restoreDetailUrl: urlOf(context, destination),
    destination,
    resultAttention: assessResult(restore),
    unavailableReason: destination.helperText,
  };
}
