import { MINUTE } from '../../../platform/clock';
import { ReasonActionability, translationOf } from '../../reasons';
import type { OperationRun } from '../operation-run.entity';
import type { RunResult } from '../run-result';
import { OperationRunOutcome } from '../run-states';

/** A run that keeps killing its worker must not go on to kill them all. */
export const MAX_ATTEMPTS = 5;

const TRANSIENT_DELAYS = [MINUTE, 5 * MINUTE, 15 * MINUTE];
const UNEXPECTED_DELAYS = [MINUTE];

type Attempt = Pick<OperationRun, 'attemptCount' | 'isBackground' | 'isResumable'>;

/** How long to wait before trying again, or null if this result stands. */
export function retryDelayOf(run: Attempt, { outcome, reasonCode }: RunResult): number | null {
  if (!run.isBackground || !run.isResumable) return null;
  if (outcome !== OperationRunOutcome.FAILED || !reasonCode) return null;
  const { actionability } = translationOf(reasonCode);
  if (actionability !== ReasonActionability.RETRYABLE_TRANSIENT) return null;
  const delays = reasonCode === 'run_unexpected_error' ? UNEXPECTED_DELAYS : TRANSIENT_DELAYS;
  return delays[run.attemptCount - 1] ?? null;
}

/** Whether a run that was cut short gets another attempt. */
export function canResume(run: Attempt): boolean {
  return run.isResumable && run.attemptCount < MAX_ATTEMPTS;
}
