import { ArgsType, Field, InputType, ObjectType } from 'type-graphql';
import { connectionOf, newestFirst, orderingOf, PageArgs, Payload } from '../core';
import type { OrderChoice } from '../core';
import { OperationRun } from './operation-run.entity';
import { OperationRunOutcome, OperationRunStatus } from './run-states';
import { OperationRunType } from './run-types';

export const OperationRunConnection = connectionOf(OperationRun);

export const operationRunOrdering = orderingOf(OperationRun, {
  CREATED_AT: newestFirst('operationRun.createdAt', 'When it was asked for'),
});

@InputType({ description: 'Narrows a list of runs. All given conditions must hold.' })
export class OperationRunFilter {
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
