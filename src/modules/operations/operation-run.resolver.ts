import { Arg, Ctx, FieldResolver, ID, Query, Resolver, Root } from 'type-graphql';
import { User, users, Workspace, workspaces } from '../access';
import { Tone, type Context } from '../core';
import { buildDestination, Destination, DestinationKind } from '../navigation';
import { ReasonResolutionEnvelope, resolveReason } from '../reasons';
import { MAX_STORED_FAILURES } from './complete-run';
import { OperationRun } from './operation-run.entity';
import { operationRuns } from './operation-run.loader';
import { RunFailure } from './run-facts.type';
import { OUTCOME_BADGES, STATUS_BADGES } from './run-states';
import { RUN_TYPES } from './run-types';
import { visibleFailures } from './visible-failures';

@Resolver(() => OperationRun)
export class OperationRunResolver {
  @Query(() => OperationRun, { nullable: true, description: 'A run, or null if out of scope.' })
  operationRun(
    @Arg('id', () => ID, { description: "The run's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<OperationRun | null> {
    return operationRuns.find(context, id);
  }

  @FieldResolver(() => String, { description: 'The type, in words.' })
  title(@Root() run: OperationRun): string {
    return RUN_TYPES[run.type].title;
  }

  @FieldResolver(() => String, { description: 'The status, in words.' })
  statusLabel(@Root() run: OperationRun): string {
    return STATUS_BADGES[run.status].label;
  }

  @FieldResolver(() => Tone, { description: 'How to show the status.' })
  statusTone(@Root() run: OperationRun): Tone {
    return STATUS_BADGES[run.status].tone;
  }

  @FieldResolver(() => String, { description: 'The outcome, in words.' })
  outcomeLabel(@Root() run: OperationRun): string {
    return OUTCOME_BADGES[run.outcome].label;
  }

  @FieldResolver(() => Tone, { description: 'How to show the outcome.' })
  outcomeTone(@Root() run: OperationRun): Tone {
    return OUTCOME_BADGES[run.outcome].tone;
  }

  @FieldResolver(() => ReasonResolutionEnvelope, {
    nullable: true,
    description: 'The main reason why it did not simply succeed, or why it awaits a retry.',
  })
  reason(@Root() run: OperationRun, @Ctx() context: Context): ReasonResolutionEnvelope | null {
    return run.reasonCode === null ? null : resolveReason(context, run.reasonCode, run);
  }

  @FieldResolver(() => [RunFailure], {
    description: `What went wrong: the first ${MAX_STORED_FAILURES} of \`failureCount\`.`,
  })
  failures(@Root() run: OperationRun, @Ctx() context: Context): RunFailure[] {
    return visibleFailures(context.scope, run);
  }

  @FieldResolver(() => User, {
    nullable: true,
    description: 'Who started it. Null for the system, and for someone who has left.',
  })
  initiator(@Root() run: OperationRun, @Ctx() context: Context): Promise<User | null> {
    return users.load(context, run.initiatorId);
  }

  @FieldResolver(() => Workspace, { description: 'The workspace that it ran in.' })
  workspace(@Root() run: OperationRun, @Ctx() context: Context): Promise<Workspace> {
    return workspaces.loadExisting(context, run.workspaceId);
  }

  @FieldResolver(() => Destination, { description: "The run's own page." })
  destination(@Root() run: OperationRun, @Ctx() context: Context): Destination {
    return buildDestination(context, {
      kind: DestinationKind.OPERATION_DETAIL,
      label: 'Open run',
      place: run,
      recordId: operationRuns.globalId(run.id),
    });
  }
}

@Resolver(() => RunFailure)
export class RunFailureResolver {
  @FieldResolver(() => ReasonResolutionEnvelope, { description: 'Why, and what to do.' })
  reason(@Root() failure: RunFailure, @Ctx() context: Context): ReasonResolutionEnvelope {
    return resolveReason(context, failure.reasonCode, failure);
  }
}
