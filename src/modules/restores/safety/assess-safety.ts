import { Capability, Tone } from '../../core';
import { translationOf, type ReasonCode } from '../../reasons';
import { RestoreRunStatus, type RestoreRun } from '../restore-run.entity';
import { assessChecks, assessPreview, type IntegrityFacts } from './assess-integrity';
import type { PlanBasis } from './plan-basis';
import { RestoreMutationScope, RestoreSafetyState, type BlockingReason } from './safety.type';
import type { RestoreSafetyAssessment } from './safety.type';

export interface SafetyFacts extends IntegrityFacts {
  restore: IntegrityFacts['restore'] & Pick<RestoreRun, 'status'>;
  hasCapability: boolean;
  writesEnabled: boolean;
  providerAvailable: boolean;
}

type NextAction = Extract<
  ReasonCode,
  | 'ask_manager'
  | 'enable_writes'
  | 'repair_connection'
  | 'adjust_scope'
  | 'rerun_checks'
  | 'regenerate_preview'
  | 'review_warnings'
  | 'execute'
  | 'review_result'
>;

const REMEDIES: Record<BlockingReason, NextAction> = {
  already_submitted: 'review_result',
  missing_capability: 'ask_manager',
  write_gate_blocked: 'enable_writes',
  provider_unavailable: 'repair_connection',
  risk_blocker: 'adjust_scope',
};

const TONES: Record<RestoreSafetyState, Tone> = {
  BLOCKED: Tone.DANGER,
  RISKY: Tone.WARNING,
  READY_WITH_CAUTION: Tone.WARNING,
  READY: Tone.SUCCESS,
};

interface Verdict {
  state: RestoreSafetyState;
  issue: string | null;
  action: NextAction;
}

export function capabilityToExecute({ isDryRun }: { isDryRun: boolean }): Capability {
  return isDryRun ? Capability.PREPARE_RESTORES : Capability.EXECUTE_RESTORES;
}

/** The one judgement that both the screen and `executeRestore` go by. */
export function assessSafety(facts: SafetyFacts): RestoreSafetyAssessment {
  const { scope, status, checkBasis, previewBasis } = facts.restore;
  const checksIntegrity = assessChecks(facts);
  const previewIntegrity = assessPreview(facts);
  const checks = checksIntegrity.rerunRequired ? null : checkBasis;
  const preview = previewIntegrity.rerunRequired ? null : previewBasis;

  const isDraft = status === RestoreRunStatus.DRAFT;
  const blockingReasons: BlockingReason[] = [];
  if (!isDraft) blockingReasons.push('already_submitted');
  if (!facts.hasCapability) blockingReasons.push('missing_capability');
  if (!facts.writesEnabled && !scope.isDryRun) blockingReasons.push('write_gate_blocked');
  if (!facts.providerAvailable) blockingReasons.push('provider_unavailable');
  if (checks?.blockingCount || preview?.blockingCount) blockingReasons.push('risk_blocker');

  const { state, issue, action } = decide(blockingReasons, checks, preview);
  const { label, explanation } = translationOf(action);
  return {
    state,
    tone: isDraft ? TONES[state] : Tone.NEUTRAL,
    executionReadiness: {
      allowed: blockingReasons.length === 0,
      blockingReasons,
      mutationScope: scope.isDryRun
        ? RestoreMutationScope.SIMULATION_ONLY
        : RestoreMutationScope.MICROSOFT_TENANT,
      requiredCapability: capabilityToExecute(scope),
    },
    checksIntegrity,
    previewIntegrity,
    positiveClaimSuppressed: state !== RestoreSafetyState.READY,
    primaryIssueCode: issue,
    primaryNextAction: action,
    primaryGuidance: { label, explanation },
  };
}

/** `checks` and `preview` are null unless they are current. */
function decide(
  [obstacle]: readonly BlockingReason[],
  checks: PlanBasis | null,
  preview: PlanBasis | null,
): Verdict {
  const { BLOCKED, RISKY, READY_WITH_CAUTION, READY } = RestoreSafetyState;
  if (obstacle === 'risk_blocker') {
    const issue = (checks?.blockingCount ? checks : preview)?.results[0]?.code ?? obstacle;
    const mendedSince =
      checks?.blockingCount === 0 && checks.plannedAt >= (preview?.plannedAt ?? '');
    return { state: BLOCKED, issue, action: mendedSince ? 'regenerate_preview' : 'adjust_scope' };
  }
  if (obstacle) return { state: BLOCKED, issue: obstacle, action: REMEDIES[obstacle] };
  if (!checks) return { state: RISKY, issue: 'checks_not_current', action: 'rerun_checks' };
  if (!preview) return { state: RISKY, issue: 'preview_not_current', action: 'regenerate_preview' };
  const [caveat] = [...checks.results, ...preview.results];
  if (caveat) return { state: READY_WITH_CAUTION, issue: caveat.code, action: 'review_warnings' };
  return { state: READY, issue: null, action: 'execute' };
}
