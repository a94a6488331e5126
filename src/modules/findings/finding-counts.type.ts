import { Field, Int, ObjectType } from 'type-graphql';
import type { FindingCountName } from './subsets';

@ObjectType()
export abstract class FindingCounts implements Record<FindingCountName, number> {
  @Field(() => Int, { description: 'Open findings: the `NEEDS_ACTION` tab.' })
  openFindingsCount!: number;

  @Field(() => Int, { description: 'Open findings of the type `DRIFT`.' })
  openDriftFindingsCount!: number;

  @Field(() => Int, { description: 'Drift findings with the status `NEW`.' })
  newDriftFindingsCount!: number;

  @Field(() => Int, { description: 'Open findings for a missing policy.' })
  missingPoliciesCount!: number;

  @Field(() => Int, { description: 'Open findings for an unexpected policy.' })
  unexpectedPoliciesCount!: number;

  @Field(() => Int, { description: 'Open findings for a policy that differs.' })
  differentPoliciesCount!: number;

  @Field(() => Int, { description: 'Open findings whose status is not `NEW`.' })
  activeNonNewFindingsCount!: number;

  @Field(() => Int, { description: 'Open findings of high or critical severity.' })
  highSeverityActiveFindingsCount!: number;

  @Field(() => Int, { description: 'Open findings past their due date: the `OVERDUE` tab.' })
  overdueOpenFindingsCount!: number;

  @Field(() => Int, { description: 'Accepted risks: the `RISK_ACCEPTED` tab.' })
  riskAcceptedFindingsCount!: number;

  @Field(() => Int, { description: 'Accepted risks whose exception is `EXPIRING`.' })
  expiringGovernanceCount!: number;

  @Field(() => Int, { description: 'Accepted risks with no valid exception.' })
  lapsedGovernanceCount!: number;

  @Field(() => Int, {
    description: 'Findings resolved or closed by hand whose drift no compare has seen gone.',
  })
  dismissedDriftCount!: number;
}
