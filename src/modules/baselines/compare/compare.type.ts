import { Field, InputType, ObjectType } from 'type-graphql';
import { Payload } from '../../core';
import { FindingsTarget } from '../../findings';
import { OperationRun, RunPayload } from '../../operations';
import { RestoreRun } from '../../restores';
import { TenantTarget } from '../../tenants';
import { BaselineProfileTarget } from '../profiles/profile.type';

@InputType({ description: 'Input of `compareBaseline`.' })
export class CompareBaselineInput extends TenantTarget {}

@ObjectType({ description: 'Result of `compareBaseline`.' })
export class CompareBaselinePayload extends RunPayload {}

@InputType({ description: 'Input of `compareBaselineTenants`.' })
export class CompareBaselineTenantsInput extends BaselineProfileTarget {}

@ObjectType({ description: 'Result of `compareBaselineTenants`.' })
export class CompareBaselineTenantsPayload extends Payload {
  @Field(() => [OperationRun], { nullable: true, description: 'One run for each tenant.' })
  operationRuns!: OperationRun[];
}

@InputType({ description: 'Input of `prepareFindingRestore`.' })
export class PrepareFindingRestoreInput extends FindingsTarget {
  @Field(() => Boolean, {
    nullable: true,
    description: "Whether to restore the baseline's assignments. By default, if they have drifted.",
  })
  includeAssignments?: boolean | null;

  @Field(() => Boolean, {
    nullable: true,
    description:
      "That the person means to write another tenant's secrets to this one. " +
      'Needed if a policy holds any, and so is a membership that covers both tenants.',
  })
  acknowledgedSecrets?: boolean | null;
}

@ObjectType({ description: 'Result of `prepareFindingRestore`.' })
export class PrepareFindingRestorePayload extends Payload {
  @Field(() => RestoreRun, {
    nullable: true,
    description: 'A draft to check, preview and execute.',
  })
  restoreRun!: RestoreRun;
}
