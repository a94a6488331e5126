import { Field, Int, ObjectType } from 'type-graphql';
import { Capability, DateTime, defineEnum, Tone } from '../../core';
import { ReasonResolutionEnvelope } from '../../reasons';
import { RestoreCheckSeverity } from '../items/item-states';
import {
  ChecksIntegrity,
  ChecksIntegrityState,
  PreviewIntegrity,
  PreviewIntegrityState,
} from './integrity.type';

export enum RestoreMutationScope {
  SIMULATION_ONLY = 'SIMULATION_ONLY',
  MICROSOFT_TENANT = 'MICROSOFT_TENANT',
}

defineEnum(RestoreMutationScope, 'RestoreMutationScope', 'What executing a restore touches.', {
  SIMULATION_ONLY: 'Nothing: it is a dry run.',
  MICROSOFT_TENANT: "The customer's tenant.",
});

export enum RestoreSafetyState {
  BLOCKED = 'BLOCKED',
  RISKY = 'RISKY',
  READY_WITH_CAUTION = 'READY_WITH_CAUTION',
  READY = 'READY',
}

defineEnum(RestoreSafetyState, 'RestoreSafetyState', 'How safe executing a restore would be.', {
  BLOCKED: 'It cannot start, has been submitted already, or a check blocks it.',
  RISKY: 'Its checks or its preview are not current, so only a dry run can be executed.',
  READY_WITH_CAUTION: 'Checks and preview are current, with warnings.',
  READY: 'Checks and preview are current, and found nothing.',
});

export type BlockingReason =
  | 'already_submitted'
  | 'missing_capability'
  | 'write_gate_blocked'
  | 'provider_unavailable'
  | 'risk_blocker';

@ObjectType({ description: 'Whether a restore can start at all. That is not yet being safe.' })
export class ExecutionReadinessState {
  @Field(() => Boolean, { description: 'Whether nothing technical stands in its way.' })
  allowed!: boolean;

  @Field(() => [String], {
    description:
      'Any of `already_submitted`, `missing_capability`, `write_gate_blocked`, ' +
      '`provider_unavailable` and `risk_blocker`.',
  })
  blockingReasons!: BlockingReason[];

  @Field(() => RestoreMutationScope, { description: 'What it would touch.' })
  mutationScope!: RestoreMutationScope;

  @Field(() => Capability, { description: 'What executing it needs.' })
  requiredCapability!: Capability;
}

@ObjectType({ description: 'The one next step with a draft restore.' })
export class RestoreGuidance {
  @Field(() => String, { description: 'The step, as a button would say it.' })
  label!: string;

  @Field(() => String, { description: 'Why it comes next.' })
  explanation!: string;
}

@ObjectType({ description: 'Tells a restore that can be executed from one that is safe to.' })
export class RestoreSafetyAssessment {
  @Field(() => RestoreSafetyState, { description: 'The verdict.' })
  state!: RestoreSafetyState;

  @Field(() => Tone, { description: 'How to show the verdict.' })
  tone!: Tone;

  @Field(() => ExecutionReadinessState, { description: 'Whether it can start.' })
  executionReadiness!: ExecutionReadinessState;

  @Field(() => PreviewIntegrityState, { description: 'Whether its preview still applies.' })
  previewIntegrity!: PreviewIntegrityState;

  @Field(() => ChecksIntegrityState, { description: 'Whether its checks still apply.' })
  checksIntegrity!: ChecksIntegrityState;

  @Field(() => Boolean, { description: 'True unless a screen may call it ready without a caveat.' })
  positiveClaimSuppressed!: boolean;

  @Field(() => String, {
    nullable: true,
    description: 'The reason code of the gravest blocker or warning.',
  })
  primaryIssueCode!: string | null;

  @Field(() => String, {
    description:
      'One of `ask_manager`, `enable_writes`, `repair_connection`, `adjust_scope`, `rerun_checks`, ' +
      '`regenerate_preview`, `review_warnings`, `execute` and `review_result`.',
  })
  primaryNextAction!: string;

  @Field(() => RestoreGuidance, { description: '`primaryNextAction`, in words.' })
  primaryGuidance!: RestoreGuidance;
}

@ObjectType({ description: 'How safe a restore looked when it was confirmed. It never changes.' })
export class RestoreExecutionSafetySnapshot {
  @Field(() => DateTime, { description: 'When it was confirmed.' })
  evaluatedAt!: string;

  @Field(() => String, { description: 'The scope and preview that were confirmed.' })
  scopeFingerprint!: string;

  @Field(() => PreviewIntegrity, { description: 'The state of the preview.' })
  previewState!: PreviewIntegrity;

  @Field(() => ChecksIntegrity, { description: 'The state of the checks.' })
  checksState!: ChecksIntegrity;

  @Field(() => RestoreSafetyState, { description: 'The verdict.' })
  safetyState!: RestoreSafetyState;

  @Field(() => Int, { description: 'Blockers that the checks had found.' })
  blockingCount!: number;

  @Field(() => Int, { description: 'Warnings that the checks had found.' })
  warningCount!: number;

  @Field(() => String, {
    nullable: true,
    description: 'The reason code of the gravest blocker or warning.',
  })
  primaryIssueCode!: string | null;

  @Field(() => String, { description: 'What a finished run does not prove, as a code.' })
  followUpBoundary!: string;
}

@ObjectType({ description: 'One kind of thing that the checks found.' })
export class RestoreCheckResult {
  @Field(() => String, { description: 'Its reason code.' })
  code!: string;

  @Field(() => RestoreCheckSeverity, { description: 'How much it weighs.' })
  severity!: RestoreCheckSeverity;

  @Field(() => Int, { description: 'How often it was found.' })
  count!: number;

  @Field(() => ReasonResolutionEnvelope, { description: 'What it means, and what to do.' })
  reason!: ReasonResolutionEnvelope;
}

@ObjectType({ description: 'How many policies a preview found for each action.' })
export class RestorePreviewSummary {
  @Field(() => Int, { description: 'To be created.' })
  createCount!: number;

  @Field(() => Int, { description: 'To be overwritten.' })
  updateCount!: number;

  @Field(() => Int, { description: 'To be deleted.' })
  removeCount!: number;

  @Field(() => Int, { description: 'Already as they should be.' })
  unchangedCount!: number;

  @Field(() => Int, { description: 'Left out, blocked ones included.' })
  skipCount!: number;

  @Field(() => Int, { description: 'Left for a person to do.' })
  manualCount!: number;
}
