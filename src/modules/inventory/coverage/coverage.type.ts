import { Field, Int, ObjectType } from 'type-graphql';
import { DateTime, defineEnum, Tone } from '../../core';
import { OperationRun, OperationRunOutcome } from '../../operations';
import { PolicyTypeFacts } from '../../policies';

export enum CoverageState {
  SUCCEEDED = 'SUCCEEDED',
  FAILED = 'FAILED',
  SKIPPED = 'SKIPPED',
  UNKNOWN = 'UNKNOWN',
}

defineEnum(CoverageState, 'CoverageState', 'What the basis sync says of one policy type.', {
  SUCCEEDED: 'It was listed in full.',
  FAILED: 'It was tried and could not be listed.',
  SKIPPED: 'It was not asked for, is left out by the connection, or is not licensed.',
  UNKNOWN: 'There is no sync that speaks of it.',
});

@ObjectType({ description: "One catalog type's coverage in a tenant." })
export class TenantCoverageTypeTruth extends PolicyTypeFacts {
  workspaceId!: string;
  tenantId!: string;

  @Field(() => String, { description: 'The catalog type.' })
  type!: string;

  @Field(() => CoverageState, { description: 'What the basis sync says of it.' })
  coverageState!: CoverageState;

  @Field(() => Tone, { description: 'How to show the state.' })
  tone!: Tone;

  @Field(() => Boolean, { description: 'True unless it was listed in full.' })
  followUpRequired!: boolean;

  @Field(() => Int, {
    description: 'Items seen by any sync and not known gone. It proves nothing.',
  })
  observedItemCount!: number;

  @Field(() => String, { nullable: true, description: 'The reason code, if failed or skipped.' })
  basisErrorCode!: string | null;
}

@ObjectType({ description: 'Which policy types the latest inventory sync of a tenant covered.' })
export class TenantCoverageTruth {
  /** The database id, as on entities. */
  tenantId!: string;

  @Field(() => OperationRun, { nullable: true, description: 'The sync that this rests on.' })
  basisRun!: OperationRun | null;

  @Field(() => OperationRunOutcome, { nullable: true, description: 'How `basisRun` ended.' })
  basisRunOutcome!: OperationRunOutcome | null;

  @Field(() => DateTime, { nullable: true, description: 'When `basisRun` ended.' })
  basisCompletedAt!: Date | null;

  @Field(() => Boolean, { description: 'Whether there is a `basisRun`, good or bad.' })
  hasCurrentCoverageResult!: boolean;

  @Field(() => Int, { description: 'Types in the catalog.' })
  supportedTypeCount!: number;

  @Field(() => Int, { description: 'Types that were listed in full.' })
  succeededTypeCount!: number;

  @Field(() => Int, { description: 'Types that could not be listed.' })
  failedTypeCount!: number;

  @Field(() => Int, { description: 'Types that were skipped.' })
  skippedTypeCount!: number;

  @Field(() => Int, { description: 'Types of which the sync says nothing.' })
  unknownTypeCount!: number;

  @Field(() => Int, { description: 'Failed, skipped and unknown types together.' })
  followUpTypeCount!: number;

  @Field(() => Int, { description: "The sum of the rows' observed items." })
  observedItemTotal!: number;

  @Field(() => [TenantCoverageTypeTruth], {
    description: 'One for each catalog type, in its order.',
  })
  rows!: TenantCoverageTypeTruth[];
}
