import type { EntityManager } from 'typeorm';
import { ReasonActionability, translationOf, type ReasonCode } from '../reasons';
import type { Failure, RunCount } from './run-facts.type';
import { OperationRunOutcome } from './run-states';

export interface RunResult {
  outcome: Exclude<OperationRunOutcome, OperationRunOutcome.PENDING>;
  reasonCode?: ReasonCode;
  counts?: RunCount[];
  failures?: Failure[];
  output?: object;
  /** Replaces the scope that the run was asked for. With an empty one it settles and asks nothing. */
  scope?: string[];
  /** Overrides `statesShortfall` of the run's type. */
  isShortfallStated?: boolean;
}

/**
 * Stores what a run produced, in the transaction that completes it: either both happen or
 * neither does.
 */
export type Completion = (manager: EntityManager) => Promise<RunResult>;

/** Throw it to end a run that can produce nothing. */
export class RunStopped extends Error {
  constructor(
    readonly reasonCode: ReasonCode,
    message: string = translationOf(reasonCode).explanation,
  ) {
    super(message);
  }
}

/** The result of a run with no usable output: blocked if it lacks a prerequisite, else failed. */
export function withoutOutput(failures: Failure[]): RunResult {
  const reasonCode = dominantReason(failures) ?? 'run_unexpected_error';
  const blocked =
    translationOf(reasonCode).actionability === ReasonActionability.PREREQUISITE_MISSING;
  const outcome = blocked ? OperationRunOutcome.BLOCKED : OperationRunOutcome.FAILED;
  return { outcome, reasonCode, failures };
}

/** The result of a run with usable output: any failure makes the success partial. */
export function withOutput(failures: Failure[]): RunResult {
  return failures.length === 0
    ? { outcome: OperationRunOutcome.SUCCEEDED }
    : {
        outcome: OperationRunOutcome.PARTIALLY_SUCCEEDED,
        reasonCode: dominantReason(failures),
        failures,
      };
}

/** The most frequent reason; ties go by code, so that equal runs read alike. */
function dominantReason(failures: readonly Failure[]): ReasonCode | undefined {
  const tally = new Map<ReasonCode, number>();
  for (const { reasonCode } of failures) tally.set(reasonCode, (tally.get(reasonCode) ?? 0) + 1);
  return [...tally].sort(([a, ofA], [b, ofB]) => ofB - ofA || a.localeCompare(b))[0]?.[0];
}
