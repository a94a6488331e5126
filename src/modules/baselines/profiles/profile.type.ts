import { ArgsType, Field, ID, InputType, ObjectType } from 'type-graphql';
import { ArchiveFilter, byName, connectionOf, newestFirst, orderingOf } from '../../core';
import { PageArgs, Payload, type OrderChoice } from '../../core';
import { FindingSeverity } from '../../findings';
import { BaselineProfile } from './profile.entity';

export const BaselineProfileConnection = connectionOf(BaselineProfile);

export const profileOrdering = orderingOf(BaselineProfile, {
  NAME: byName('baselineProfile.name'),
  CREATED_AT: newestFirst('baselineProfile.createdAt', 'When it was created'),
});

@InputType({ description: 'Narrows a list of baseline profiles.' })
export class BaselineProfileFilter {
  @Field(() => ArchiveFilter, { nullable: true, description: 'Whether to list archived ones.' })
  archive?: ArchiveFilter | null;
}

@ArgsType()
export class BaselineProfileListArgs extends PageArgs {
  @Field(() => BaselineProfileFilter, { nullable: true, description: 'Which profiles to list.' })
  filter?: BaselineProfileFilter | null;

  @Field(() => profileOrdering.input, { nullable: true, description: 'Their order.' })
  orderBy?: OrderChoice | null;
}

@InputType()
export abstract class BaselineRules {
  @Field(() => [String], {
    nullable: true,
    description: 'The catalog types to compare. Null, the default, for those the snapshot holds.',
  })
  policyTypes?: string[] | null;

  @Field(() => [String], {
    nullable: true,
    description: 'Paths as findings show them, or definition ids. Each covers all below it.',
  })
  ignoredSettings?: string[] | null;

  @Field(() => Boolean, {
    nullable: true,
    description: 'Whether assignments count. At first, yes.',
  })
  compareAssignments?: boolean | null;

  @Field(() => Boolean, {
    nullable: true,
    description: 'Whether extra policies count. At first, yes.',
  })
  reportUnexpected?: boolean | null;

  @Field(() => FindingSeverity, { nullable: true, description: 'At first, `HIGH`.' })
  missingSeverity?: FindingSeverity | null;

  @Field(() => FindingSeverity, { nullable: true, description: 'At first, `MEDIUM`.' })
  differentSeverity?: FindingSeverity | null;

  @Field(() => FindingSeverity, { nullable: true, description: 'At first, `LOW`.' })
  unexpectedSeverity?: FindingSeverity | null;
}

@InputType({ description: 'Input of `createBaselineProfile`.' })
export class CreateBaselineProfileInput extends BaselineRules {
  @Field(() => ID, { description: 'The workspace.' })
  workspaceId!: string;

  @Field(() => String, { description: 'Up to 200 characters.' })
  name!: string;
}

@InputType({ description: 'Input of `updateBaselineProfile`. What is omitted is kept.' })
export class UpdateBaselineProfileInput extends BaselineRules {
  @Field(() => ID, { description: 'The profile.' })
  baselineProfileId!: string;

  @Field(() => String, { nullable: true, description: 'The new name.' })
  name?: string | null;
}

@InputType()
export abstract class BaselineProfileTarget {
  @Field(() => ID, { description: 'The profile.' })
  baselineProfileId!: string;
}

@InputType({ description: 'Input of `archiveBaselineProfile`.' })
export class ArchiveBaselineProfileInput extends BaselineProfileTarget {}

@InputType({ description: 'Input of `unarchiveBaselineProfile`.' })
export class UnarchiveBaselineProfileInput extends BaselineProfileTarget {}

@ObjectType()
export abstract class BaselineProfilePayload extends Payload {
  @Field(() => BaselineProfile, { nullable: true, description: 'The profile as it is now.' })
  baselineProfile!: BaselineProfile;
}

@ObjectType({ description: 'Result of `createBaselineProfile`.' })
export class CreateBaselineProfilePayload extends BaselineProfilePayload {}

@ObjectType({ description: 'Result of `updateBaselineProfile`.' })
export class UpdateBaselineProfilePayload extends BaselineProfilePayload {}

@ObjectType({ description: 'Result of `archiveBaselineProfile`.' })
export class ArchiveBaselineProfilePayload extends BaselineProfilePayload {}

@ObjectType({ description: 'Result of `unarchiveBaselineProfile`.' })
export class UnarchiveBaselineProfilePayload extends BaselineProfilePayload {}
