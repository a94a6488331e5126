import { counted } from '../../../platform/wording';
import { failedDeliveriesDestination, RECENT_FAILURE_DAYS } from '../../alerts';
import { actionTargetOf } from '../../backup-health';
import type { BackupHealthReason, TenantBackupHealthAssessment } from '../../backup-health';
import { GovernanceActionTarget, GovernanceStateFamily } from '../../baselines';
import type { TenantGovernanceAggregate } from '../../baselines';
import type { ConnectionProblem } from '../../connections';
import { Tone, type TenantOwned } from '../../core';
import { findingsDestination, type FindingCountName } from '../../findings';
import { buildDestination, DestinationKind } from '../../navigation';
import type { Destination, Viewpoint } from '../../navigation';
import {
  describeRunEnd,
  OperationRunOutcome,
  runsDestination,
  type RunAttention,
} from '../../operations';
import { stepsOf, translationOf } from '../../reasons';
import { RecoveryEvidenceState, type TenantRecoveryEvidence } from '../../restores';
import { ArtifactActionability, type TenantReviewStanding } from '../../reviews';
import { COUNTED_RUNS } from './run-counts.loader';

export interface TenantVerdicts {
  place: TenantOwned;
  backup: TenantBackupHealthAssessment;
  connectionProblems: ConnectionProblem[];
  recovery: TenantRecoveryEvidence;
  isWritable: boolean;
  governance: TenantGovernanceAggregate;
  reviews: TenantReviewStanding;
  runs: RunAttention;
  /** Null for a viewer who may not read alerts. */
  failedAlertCount: number | null;
}

export interface Sighting {
  title: string;
  body: string;
  supportingMessage?: string;
  /** The tone of the verdict behind it. Without one, the urgency decides. */
  tone?: Tone;
  /** Nothing can or need be done about it for now, whatever its usual urgency. */
  isSupporting?: boolean;
  count?: number;
  destination: Destination;
}

type Assessment = TenantGovernanceAggregate['summaryAssessment'];

export type Detector = (verdicts: TenantVerdicts, viewpoint: Viewpoint) => Sighting | null;

const BESIDE_THE_BACKUP: readonly BackupHealthReason[] = ['policies_lost', 'schedule_follow_up'];

export function backupWith(reason: BackupHealthReason): Detector {
  return ({ backup }, viewpoint) => {
    const problem = backup.problems.find((it) => it.reason === reason);
    if (!problem) return null;
    const isSupporting = reason === 'latest_backup_stale' && backup.isAwaitingSchedule;
    const isWholeStory = reason === backup.primaryReason && !BESIDE_THE_BACKUP.includes(reason);
    const facts = isWholeStory ? backup.supportingMessage : problem.message;
    const advice = isSupporting ? 'A scheduled backup is about to refresh it.' : stepsOf(reason);
    return {
      title: problem.headline,
      body: `${facts} ${advice}`,
      supportingMessage: backup.positiveClaimBoundary,
      tone: problem.tone,
      count: problem.count,
      isSupporting,
      destination: actionTargetOf(viewpoint, backup, problem),
    };
  };
}

export function connectionThatIs(kind: ConnectionProblem['kind']): Detector {
  return ({ connectionProblems, place }, viewpoint) => {
    const problem = connectionProblems.find((it) => it.kind === kind);
    if (!problem) return null;
    const destination = buildDestination(viewpoint, {
      kind: DestinationKind.TENANT_CONNECTION,
      label: 'Open connection',
      reason: problem.reasonCode,
      place,
    });
    return { title: problem.headline, body: problem.detail, count: problem.count, destination };
  };
}

export function recoveryIn(state: RecoveryEvidenceState): Detector {
  return ({ recovery, isWritable }) => {
    if (recovery.state !== state) return null;
    const { headline, summary, claimBoundary, tone, destination, reason } = recovery;
    const isSupporting =
      !isWritable && (state === RecoveryEvidenceState.UNVALIDATED || recovery.isDismissed);
    const steps = isSupporting ? '' : stepsOf(reason);
    const needs = isWritable
      ? ''
      : 'A restore needs a connection that may write, and writes turned on.';
    const wayOut =
      !isWritable && !isSupporting && "If it is not to have them, dismiss the restore's run.";
    const body = [summary, steps, needs, wayOut].filter(Boolean).join(' ');
    return {
      title: headline,
      body,
      supportingMessage: claimBoundary,
      tone,
      isSupporting,
      destination,
    };
  };
}

export function findingsIn(count: FindingCountName, noun: string, body: string): Detector {
  return ({ governance, place }, viewpoint) => {
    if (governance[count] === 0) return null;
    const destination = findingsDestination(viewpoint, place, count, `Review ${noun}s`);
    return { title: counted(governance[count], noun), body, count: governance[count], destination };
  };
}

export function runsIn(count: 'failed' | 'followUp', noun: string): Detector {
  return ({ runs, place }, viewpoint) => {
    const latest = count === 'failed' ? runs.latestFailed : runs.latestFollowUp;
    if (!latest) return null;
    const destination = runsDestination(viewpoint, `Review ${noun}s`, place, COUNTED_RUNS[count]);
    const end = describeRunEnd(latest);
    const isSingle = runs[count] === 1;
    const cause =
      latest.reasonCode && translationOf(latest.reasonCode, latest.missingPermissions).explanation;
    const advice =
      latest.outcome === OperationRunOutcome.PENDING
        ? 'Check that a worker is running, or cancel the run.'
        : 'Mend the cause and run it again, or dismiss the run.';
    return {
      title: isSingle ? end.slice(0, -1) : counted(runs[count], noun),
      body: [isSingle ? cause : `The latest: ${end}`, advice].filter(Boolean).join(' '),
      count: runs[count],
      destination,
    };
  };
}

export function failedAlerts(verdicts: TenantVerdicts, viewpoint: Viewpoint): Sighting | null {
  const { failedAlertCount, place } = verdicts;
  if (!failedAlertCount) return null;
  return {
    title: counted(failedAlertCount, 'undelivered alert'),
    count: failedAlertCount,
    body: `Delivery failed within the last ${RECENT_FAILURE_DAYS} days.`,
    destination: failedDeliveriesDestination(viewpoint, place, 'Review undelivered alerts'),
  };
}

export function compareWhen(
  assessment: 'summaryAssessment' | 'settledAssessment',
  applies: (assessment: Assessment) => boolean,
): Detector {
  return ({ governance, place }, viewpoint) => {
    if (!applies(governance[assessment])) return null;
    const { headline, supportingMessage, reasonCode, tone, nextAction } = governance[assessment];
    const destination =
      nextAction.kind === DestinationKind.OPERATION_DETAIL
        ? buildDestination(viewpoint, {
            kind: DestinationKind.BASELINE_COMPARE_LANDING,
            label: nextAction.label,
            reason: nextAction.reason,
            place,
          })
        : nextAction;
    const steps = isFailedOrStale(governance[assessment]) ? stepsOf(reasonCode) : '';
    return { title: headline, body: `${supportingMessage} ${steps}`.trim(), tone, destination };
  };
}

/** A tenant has one compare posture, and one under way does not replace a failed or stale one. */
export function inconclusiveCompare(
  verdicts: TenantVerdicts,
  viewpoint: Viewpoint,
): Sighting | null {
  if (isFailedOrStale(verdicts.governance.settledAssessment)) return null;
  return compareWhen('summaryAssessment', isInconclusive)(verdicts, viewpoint);
}

/** Action that findings call for has its own concerns. */
export function isFailedOrStale({ stateFamily, nextActionTarget }: Assessment): boolean {
  return (
    stateFamily === GovernanceStateFamily.STALE ||
    (stateFamily === GovernanceStateFamily.ACTION_REQUIRED &&
      nextActionTarget !== GovernanceActionTarget.FINDINGS)
  );
}

function isInconclusive({ stateFamily, reasonCode }: Assessment): boolean {
  const { UNAVAILABLE, IN_PROGRESS, CAUTION } = GovernanceStateFamily;
  const hasOwnConcern = ['expiring_governance', 'dismissed_drift'].includes(reasonCode);
  return [UNAVAILABLE, IN_PROGRESS, CAUTION].includes(stateFamily) && !hasOwnConcern;
}

export function artifactIn(
  artifact: 'evidenceTruth' | 'reviewTruth',
  kind: DestinationKind,
  label: string,
  advice: string,
): Detector {
  return ({ reviews, place }, viewpoint) => {
    const truth = reviews[artifact];
    if (truth?.actionability !== ArtifactActionability.REQUIRED) return null;
    const destination = buildDestination(viewpoint, { kind, label, place });
    return {
      title: truth.primaryLabel,
      body: `${truth.primaryExplanation} ${advice}`,
      destination,
    };
  };
}
