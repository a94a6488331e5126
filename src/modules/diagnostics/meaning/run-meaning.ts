import type { BackupSet, BackupSetQualitySummary } from '../../backups';
import type { Outdating } from '../../baselines';
import { Tone } from '../../core';
import { OperationRunOutcome, OperationRunType, type OperationRun } from '../../operations';
import type { ReasonCode, StepTemplate } from '../../reasons';
import type { RestoreOperationContinuation } from '../../restores';
import { TrustworthinessLevel, type RunArtifact } from '../../reviews';

export type CompareOutdating =
  | Exclude<Outdating, 'evidence_outdated'>
  | Extract<ReasonCode, 'compare_baseline_replaced' | 'compare_evidence_aged' | 'compare_replaced'>;

/** All that is known of a run at one moment. Everything else here is a pure function of it. */
export interface RunFacts {
  run: OperationRun;
  isStale: boolean;
  artifact: RunArtifact | null;
  /** For a compare with a result: why that no longer speaks for the tenant, if it does not. */
  outdating: CompareOutdating | null;
  /** For a compare with a result: the tenant is in line now, apart from accepted risks. */
  isDriftAccepted: boolean;
  backup: { set: BackupSet; quality: BackupSetQualitySummary } | null;
  /** How many policies of a large loss that it counted are neither back nor dismissed. */
  lostCount: number;
  restore: RestoreOperationContinuation | null;
}

/** What a run's result means. It names no tenant, policy or artifact, so any viewer may read it. */
export interface Verdict {
  headline: string;
  /** Null until the run has ended. */
  trust: TrustworthinessLevel | null;
  /** Supports the headline where no cause does. */
  explanation: string;
  /** What the result covers, or does not prove. */
  coverage?: string;
  /** What the result itself calls for, such as drift, even if the run did all its work. */
  followUp?: StepTemplate;
  /** Where the work goes on when nothing is wrong. */
  routineStep?: StepTemplate;
}

export interface RunMeaning extends Verdict {
  /** Reason codes, the dominant one first. */
  causes: string[];
  tone: Tone;
}

const { SUCCEEDED, PARTIALLY_SUCCEEDED, SKIPPED, CANCELLED } = OperationRunOutcome;

export function hasOutput({ outcome }: OperationRun): boolean {
  return outcome === SUCCEEDED || outcome === PARTIALLY_SUCCEEDED;
}

export function makesBackup({ type }: OperationRun): boolean {
  const { BACKUP, SCHEDULED_BACKUP, BACKUP_IMPORT } = OperationRunType;
  return [BACKUP, SCHEDULED_BACKUP, BACKUP_IMPORT].includes(type);
}

export function countIn({ counts }: Pick<OperationRun, 'counts'>, key: string): number {
  return counts.find((count) => count.key === key)?.value ?? 0;
}

/** Only a trustworthy result that asks for nothing is green, and nothing is neutral. */
export function toneOf({ run, isStale }: RunFacts, { trust, followUp }: Verdict): Tone {
  if (trust === null) return isStale || run.reasonCode ? Tone.WARNING : Tone.INFO;
  if (trust === TrustworthinessLevel.TRUSTWORTHY && !followUp) return Tone.SUCCESS;
  const wasMeant = hasOutput(run) || run.outcome === SKIPPED || run.outcome === CANCELLED;
  return wasMeant ? Tone.WARNING : Tone.DANGER;
}
