import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../platform/paging/page';
import { User, users } from '../access';
import { Input, PageArgs, type Context } from '../core';
import { SettingChange } from '../history';
import { Destination } from '../navigation';
import { OperationRun, operationRuns } from '../operations';
import { PolicyVersion, policyVersions } from '../policies';
import { FindingException } from './exceptions/exception.entity';
import { approvedExceptionOf, exceptionsOfFinding } from './exceptions/exception.loader';
import { FindingExceptionConnection, FindingExceptionListArgs } from './exceptions/exception.type';
import { GovernanceValidity, validityOf } from './exceptions/validity';
import { findingDestination } from './finding-destinations';
import { FindingStatus } from './finding-states';
import { Finding } from './finding.entity';
import { findings, historyOfFinding } from './finding.loader';
import {
  FindingEventConnection,
  TransitionFindingsInput,
  TransitionFindingsPayload,
  UpdateFindingsInput,
  UpdateFindingsPayload,
} from './finding.type';
import type { FindingEvent } from './history/finding-event.entity';
import { isOverdue } from './subsets';
import { nextStatusesOf } from './transitions';
import { visibleChanges } from './visible-changes';
import { transitionFindings, updateFindings } from './work-findings';

@Resolver(() => Finding)
export class FindingResolver {
  @Query(() => Finding, {
    nullable: true,
    description: 'A finding, or null if out of scope. Needs `READ_FINDINGS`.',
  })
  finding(
    @Arg('id', () => ID, { description: "The finding's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<Finding | null> {
    return findings.find(context, id);
  }

  @FieldResolver(() => [SettingChange], {
    description:
      "From the baseline's values to the tenant's. Empty unless it is `DIFFERENT`. " +
      "A baseline's script is `****` if its source tenant is outside the viewer's scope.",
  })
  changes(@Root() finding: Finding, @Ctx() context: Context): Promise<SettingChange[]> {
    return visibleChanges(context, finding);
  }

  @FieldResolver(() => Boolean, { description: 'Whether it is open and past its due date.' })
  isOverdue(@Root() finding: Finding, @Ctx() context: Context): boolean {
    return isOverdue(finding, context.now);
  }

  @FieldResolver(() => [FindingStatus], { description: 'Where `transitionFindings` can move it.' })
  nextStatuses(@Root() finding: Finding): readonly FindingStatus[] {
    return nextStatusesOf(finding);
  }

  @FieldResolver(() => User, { nullable: true, description: 'Who is to deal with it.' })
  assignee(@Root() finding: Finding, @Ctx() context: Context): Promise<User | null> {
    return users.load(context, finding.assigneeId);
  }

  @FieldResolver(() => GovernanceValidity, {
    nullable: true,
    description: 'Whether its accepted risk is still covered. Null for any other status.',
  })
  async governanceValidity(
    @Root() finding: Finding,
    @Ctx() context: Context,
  ): Promise<GovernanceValidity | null> {
    if (finding.status !== FindingStatus.RISK_ACCEPTED) return null;
    return validityOf(await approvedExceptionOf(context, finding.id), context.now);
  }

  @FieldResolver(() => FindingException, {
    nullable: true,
    description: 'Its approved exception, expired or not.',
  })
  exception(@Root() finding: Finding, @Ctx() context: Context): Promise<FindingException | null> {
    return approvedExceptionOf(context, finding.id);
  }

  @FieldResolver(() => FindingExceptionConnection, { description: 'All requests, newest first.' })
  exceptions(
    @Root() finding: Finding,
    @Args() args: FindingExceptionListArgs,
    @Ctx() context: Context,
  ): Connection<FindingException> {
    return exceptionsOfFinding(context, finding.id, args);
  }

  @FieldResolver(() => FindingEventConnection, { description: 'What happened, newest first.' })
  history(
    @Root() finding: Finding,
    @Args() args: PageArgs,
    @Ctx() context: Context,
  ): Connection<FindingEvent> {
    return historyOfFinding(context, finding.id, args);
  }

  @FieldResolver(() => PolicyVersion, {
    nullable: true,
    description: "The tenant's policy when the drift was last seen. Null if it is missing.",
  })
  currentVersion(@Root() finding: Finding, @Ctx() context: Context): Promise<PolicyVersion | null> {
    return policyVersions.load(context, finding.currentVersionId);
  }

  @FieldResolver(() => PolicyVersion, {
    nullable: true,
    description: "The baseline's policy. Null if it has none, or its source is out of scope.",
  })
  baselineVersion(
    @Root() finding: Finding,
    @Ctx() context: Context,
  ): Promise<PolicyVersion | null> {
    return policyVersions.load(context, finding.baselineVersionId);
  }

  @FieldResolver(() => OperationRun, {
    nullable: true,
    description: 'The compare that last saw it, for as long as that is kept.',
  })
  currentOperationRun(
    @Root() finding: Finding,
    @Ctx() context: Context,
  ): Promise<OperationRun | null> {
    return operationRuns.load(context, finding.currentOperationRunId);
  }

  @FieldResolver(() => Destination, { description: "The finding's own page." })
  destination(@Root() finding: Finding, @Ctx() context: Context): Destination {
    return findingDestination(context, finding);
  }

  @Mutation(() => TransitionFindingsPayload, {
    description: 'Moves findings to another status. Needs `WORK_FINDINGS`.',
  })
  async transitionFindings(
    @Input(() => TransitionFindingsInput) input: TransitionFindingsInput,
    @Ctx() context: Context,
  ): Promise<TransitionFindingsPayload> {
    return { findings: await transitionFindings(context, input) };
  }

  @Mutation(() => UpdateFindingsPayload, {
    description: 'Sets the assignee, severity or due date of findings. Needs `WORK_FINDINGS`.',
  })
  async updateFindings(
    @Input(() => UpdateFindingsInput) input: UpdateFindingsInput,
    @Ctx() context: Context,
  ): Promise<UpdateFindingsPayload> {
    return { findings: await updateFindings(context, input) };
  }
}
