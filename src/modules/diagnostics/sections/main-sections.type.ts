import { Field, Int, ObjectType } from 'type-graphql';
import { BackupSet } from '../../backups';
import { BaselineProfile, BaselineSnapshot } from '../../baselines';
import { defineEnum, Node } from '../../core';
import { CoverageState } from '../../inventory';
import { ReasonResolutionEnvelope } from '../../reasons';
import { RestoreOperationContinuation } from '../../restores';
import { EvidenceState } from '../../reviews';
import { CauseCount, RunMainSection } from './section.type';

@ObjectType({
  implements: RunMainSection,
  description: 'What a connection check found. Needs `MANAGE_CONNECTIONS`.',
})
export class VerificationReportSection extends RunMainSection {
  @Field(() => [String], { nullable: true, description: 'What the app holds. Null if unknown.' })
  grantedPermissions!: string[] | null;

  @Field(() => [String], { nullable: true, description: 'What it lacks. Null if unknown.' })
  missingPermissions!: string[] | null;
}

@ObjectType({
  implements: RunMainSection,
  description: 'What a backup or an import made. Needs `READ_BACKUPS`.',
})
export class BackupResultSection extends RunMainSection {
  @Field(() => BackupSet, { description: 'The set, with its quality and what it could not read.' })
  backupSet!: BackupSet;
}

@ObjectType({ description: 'What one sync made of one policy type.' })
export class SyncedPolicyType {
  @Field(() => String, { description: 'The catalog type.' })
  policyType!: string;

  @Field(() => CoverageState, { description: 'Whether it was listed.' })
  state!: CoverageState;

  @Field(() => Int, { nullable: true, description: 'Items listed. Null unless it was listed.' })
  itemCount!: number | null;

  @Field(() => ReasonResolutionEnvelope, { nullable: true, description: 'Why it was not listed.' })
  reason!: ReasonResolutionEnvelope | null;
}

@ObjectType({
  implements: RunMainSection,
  description: 'What an inventory sync covered. Needs `READ_POLICIES`.',
})
export class InventoryCoverageSection extends RunMainSection {
  @Field(() => [SyncedPolicyType], { description: 'Every type, as this sync saw it.' })
  syncedPolicyTypes!: SyncedPolicyType[];
}

@ObjectType({
  implements: RunMainSection,
  description: 'The restore that a run worked on. Needs `READ_RESTORES`.',
})
export class RestoreResultSection extends RunMainSection {
  @Field(() => RestoreOperationContinuation, { description: 'Its state now, and the way to it.' })
  continuation!: RestoreOperationContinuation;
}

export enum BaselineEvidenceSource {
  LIVE = 'LIVE',
  BACKUP = 'BACKUP',
}

defineEnum(
  BaselineEvidenceSource,
  'BaselineEvidenceSource',
  "Where a run got a tenant's policies.",
  {
    LIVE: 'From Microsoft, during the run.',
    BACKUP: 'From a backup set.',
  },
);

@ObjectType()
export abstract class BaselineSection extends RunMainSection {
  @Field(() => BaselineProfile, {
    nullable: true,
    description: 'The baseline, if it still exists.',
  })
  profile!: BaselineProfile | null;

  @Field(() => BaselineSnapshot, {
    nullable: true,
    description: 'The snapshot that was made or compared with, if there is one.',
  })
  snapshot!: BaselineSnapshot | null;

  @Field(() => BaselineEvidenceSource, { description: "Where it got the tenant's policies." })
  evidenceSource!: BaselineEvidenceSource;

  @Field(() => [CauseCount], { description: 'What it could not judge, by ranked cause.' })
  gapGroups!: CauseCount[];
}

@ObjectType({
  implements: RunMainSection,
  description: 'What a baseline capture rests on. Needs `READ_BASELINES`.',
})
export class BaselineCaptureSection extends BaselineSection {}

@ObjectType({
  implements: RunMainSection,
  description: 'What a compare rests on. Needs `READ_BASELINES`.',
})
export class BaselineCompareSection extends BaselineSection {
  @Field(() => [String], { description: 'The policy types that it set out to compare.' })
  policyTypesInScope!: string[];

  @Field(() => [String], {
    description: 'Those of `policyTypesInScope` of which nothing is known.',
  })
  unreadPolicyTypes!: string[];
}

@ObjectType({ description: 'A dimension or section that fell short when the run ended.' })
export class ArtifactGap {
  @Field(() => String, { description: 'What it is about.' })
  title!: string;

  @Field(() => EvidenceState, { description: 'How good its evidence was.' })
  state!: EvidenceState;

  @Field(() => ReasonResolutionEnvelope, { description: 'Why, and what to do.' })
  reason!: ReasonResolutionEnvelope;
}

@ObjectType({
  implements: RunMainSection,
  description: 'What an evidence, review or pack run made. Needs `READ_REVIEWS`.',
})
export class GovernanceArtifactSection extends RunMainSection {
  @Field(() => Node, {
    nullable: true,
    description: 'An `EvidenceSnapshot`, a `TenantReview` or a `ReviewPack`, if it made one.',
  })
  artifact!: Node | null;

  @Field(() => [ArtifactGap], { description: 'What fell short, gravest first.' })
  gaps!: ArtifactGap[];
}

export const MAIN_SECTIONS = [
  VerificationReportSection,
  BackupResultSection,
  InventoryCoverageSection,
  RestoreResultSection,
  BaselineCaptureSection,
  BaselineCompareSection,
  GovernanceArtifactSection,
] as const;
