import { Field, ID, InputType, ObjectType } from 'type-graphql';
import { connectionOf } from '../../core';
import { TenantPayload, TenantTarget } from '../../tenants';
import { BaselineAssignment } from './assignment.entity';
import { BaselineEvidenceGap } from './evidence-gap.entity';

export const BaselineAssignmentConnection = connectionOf(BaselineAssignment);
export const BaselineEvidenceGapConnection = connectionOf(BaselineEvidenceGap);

@InputType({ description: 'Input of `assignBaseline`.' })
export class AssignBaselineInput extends TenantTarget {
  @Field(() => ID, { description: 'The profile. It replaces any that the tenant has.' })
  baselineProfileId!: string;
}

@InputType({ description: 'Input of `unassignBaseline`.' })
export class UnassignBaselineInput extends TenantTarget {}

@ObjectType({ description: 'Result of `assignBaseline`.' })
export class AssignBaselinePayload extends TenantPayload {}

@ObjectType({ description: 'Result of `unassignBaseline`.' })
export class UnassignBaselinePayload extends TenantPayload {}
