import { ArgsType, Field, ID, InputType, ObjectType } from 'type-graphql';
import { connectionOf, DateTime, newestFirst, orderingOf, PageArgs, Payload } from '../core';
import type { OrderChoice } from '../core';
import { ReasonResolutionEnvelope } from '../reasons';
import { OperationRun } from './operation-run.entity';
import { OperationRunTab } from './run-attention';
import { OperationRunOutcome, OperationRunStatus } from './run-states';
import { OperationRunType } from './run-types';

export const OperationRunConnection = connectionOf(OperationRun);

export const operationRunOrdering = orderingOf(OperationRun, {
  CREATED_AT: newestFirst('operationRun.createdAt', 'When it was asked for'),
});

@InputType({ description: 'Narrows a list of runs. All given conditions must hold.' })
@ObjectType('OperationRunFilterState', {
  description: 'An `OperationRunFilter`, to be passed back.',
})
export class OperationRunFilter {
  @Field(() => OperationRunTab, { nullable: true, description: 'One of the standard views.' })
  tab?: OperationRunTab | null;

  @Field(() => Boolean, {
    nullable: true,
    description:
      'True keeps stale runs, and those that fell short and are not settled. A run is settled by a ' +
      'later success of equal or wider scope, by the removal of what it served, or by ' +
      '`dismissOperationRun`. Runs of archived tenants need none. False keeps the rest.',
  })
  needsAttention?: boolean | null;

  @Field(() => [ID], { nullable: true, description: 'Any of these tenants.' })
  tenantIds?: string[] | null;

  @Field(() => [OperationRunType], { nullable: true, description: 'Any of these types.' })
  types?: OperationRunType[] | null;

  @Field(() => [OperationRunStatus], { nullable: true, description: 'Any of these statuses.' })
  statuses?: OperationRunStatus[] | null;

  @Field(() => [OperationRunOutcome], { nullable: true, description: 'Any of these outcomes.' })
  outcomes?: OperationRunOutcome[] | null;
}

@ArgsType()
export class OperationRunListArgs extends PageArgs {
  @Field(() => OperationRunFilter, { nullable: true, description: 'Which runs to list.' })
  filter?: OperationRunFilter | null;

  @Field(() => operationRunOrdering.input, { nullable: true, description: 'Their order.' })
  orderBy?: OrderChoice | null;
}

@ObjectType()
export abstract class RunPayload extends Payload {
  @Field(() => OperationRun, {
    nullable: true,
    description: 'The run that does the work: a new one, or the one already doing it.',
  })
  operationRun!: OperationRun;
}

@InputType({ description: 'Input of `cancelOperationRun`.' })
export class CancelOperationRunInput {
  @Field(() => ID, { description: 'A run that has not ended.' })
  operationRunId!: string;
}

@ObjectType({ description: 'Result of `cancelOperationRun`.' })
export class CancelOperationRunPayload extends Payload {
  @Field(() => OperationRun, { nullable: true, description: 'The run, now cancelled.' })
  operationRun!: OperationRun;
}

@InputType({ description: 'Input of `dismissOperationRun`.' })
export class DismissOperationRunInput {
  @Field(() => ID, { description: 'A run that has ended, and has a `reason`.' })
  operationRunId!: string;
}

@ObjectType({ description: 'Result of `dismissOperationRun`.' })
export class DismissOperationRunPayload extends Payload {
  @Field(() => OperationRun, { nullable: true, description: 'The run, now dismissed.' })
  operationRun!: OperationRun;
}

@ObjectType({ description: 'How a run came to be closed without a result of its own.' })
export class RunReconciliation {
  @Field(() => DateTime, { description: 'When it was closed.' })
  reconciledAt!: Date;

  @Field(() => ReasonResolutionEnvelope, { description: 'What cut its last attempt short.' })
  reason!: ReasonResolutionEnvelope;
}
