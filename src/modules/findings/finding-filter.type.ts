import { Field, ID, InputType, ObjectType } from 'type-graphql';
import { defineEnum } from '../core';
import { GovernanceValidity } from './exceptions/validity';
import { FindingChangeKind, FindingSeverity, FindingStatus, FindingType } from './finding-states';

export enum FindingTab {
  NEEDS_ACTION = 'NEEDS_ACTION',
  OVERDUE = 'OVERDUE',
  RISK_ACCEPTED = 'RISK_ACCEPTED',
  RESOLVED = 'RESOLVED',
  ALL = 'ALL',
}

defineEnum(FindingTab, 'FindingTab', 'A standard view of a list of findings.', {
  NEEDS_ACTION: 'Open findings: new, acknowledged, triaged, in progress and reopened.',
  OVERDUE: 'Open findings that are past their due date.',
  RISK_ACCEPTED: 'Accepted risks, whether or not their exception still holds.',
  RESOLVED: 'Resolved and closed findings.',
  ALL: 'Every finding. This is the default.',
});

@InputType({ description: 'Narrows a list of findings. All given conditions must hold.' })
@ObjectType('FindingFilterState', { description: 'A `FindingFilter`, to be passed back.' })
export class FindingFilter {
  @Field(() => FindingTab, { nullable: true, description: 'A standard view.' })
  tab?: FindingTab | null;

  @Field(() => FindingStatus, { nullable: true, description: 'Only those with this status.' })
  status?: FindingStatus | null;

  @Field(() => FindingStatus, { nullable: true, description: 'Leave out those with this status.' })
  exceptStatus?: FindingStatus | null;

  @Field(() => Boolean, { nullable: true, description: 'If true, only high and critical ones.' })
  highSeverity?: boolean | null;

  @Field(() => FindingType, { nullable: true, description: 'Only those of this type.' })
  findingType?: FindingType | null;

  @Field(() => FindingChangeKind, { nullable: true, description: 'Only drift of this kind.' })
  changeKind?: FindingChangeKind | null;

  @Field(() => GovernanceValidity, {
    nullable: true,
    description: 'Only accepted risks whose cover is in this state.',
  })
  governanceValidity?: GovernanceValidity | null;

  @Field(() => Boolean, { nullable: true, description: 'Whether the drift was last seen present.' })
  isStillPresent?: boolean | null;

  @Field(() => [FindingSeverity], { nullable: true, description: 'Any of these severities.' })
  severities?: FindingSeverity[] | null;

  @Field(() => [String], { nullable: true, description: 'Any of these catalog types.' })
  policyTypes?: string[] | null;

  @Field(() => ID, { nullable: true, description: 'Only those assigned to this user.' })
  assigneeId?: string | null;

  @Field(() => Boolean, { nullable: true, description: 'Only assigned ones, or only the others.' })
  isAssigned?: boolean | null;

  @Field(() => String, { nullable: true, description: "Text in the policy's name, in any case." })
  search?: string | null;
}

/** The part of a filter that counts and destinations use. */
export type FindingSubset = Omit<
  FindingFilter,
  'severities' | 'policyTypes' | 'assigneeId' | 'isAssigned' | 'search'
>;
