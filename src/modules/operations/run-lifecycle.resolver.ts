import { Ctx, FieldResolver, Mutation, Resolver, Root } from 'type-graphql';
import { DateTime, Input, type Context } from '../core';
import { resolveReason } from '../reasons';
import { cancelRun, whyNotCancellable } from './cancel-run';
import { dismissRun, whyNotDismissable } from './dismiss-run';
import { OperationRun } from './operation-run.entity';
import { runNeedsAttention } from './operation-run.loader';
import {
  CancelOperationRunInput,
  CancelOperationRunPayload,
  DismissOperationRunInput,
  DismissOperationRunPayload,
  RunReconciliation,
} from './operation-run.type';
import { isStale } from './run-attention';
import { capabilityOver } from './run-capability';
import { OperationRunOutcome, OperationRunStatus } from './run-states';
import { OperationRunType } from './run-types';

@Resolver(() => OperationRun)
export class RunLifecycleResolver {
  @Mutation(() => CancelOperationRunPayload, {
    description: 'Stops a queued or running run. Needs the capability that starting it needs.',
  })
  async cancelOperationRun(
    @Input(() => CancelOperationRunInput) input: CancelOperationRunInput,
    @Ctx() context: Context,
  ): Promise<CancelOperationRunPayload> {
    return { operationRun: await cancelRun(context, input) };
  }

  @Mutation(() => DismissOperationRunPayload, {
    description:
      'Stops an ended run from asking for attention, and accepts any loss of policies that it ' +
      'counted. Needs the capability that starting it needs.',
  })
  async dismissOperationRun(
    @Input(() => DismissOperationRunInput) input: DismissOperationRunInput,
    @Ctx() context: Context,
  ): Promise<DismissOperationRunPayload> {
    return { operationRun: await dismissRun(context, input) };
  }

  @FieldResolver(() => Boolean, { description: 'Whether the viewer can dismiss it now.' })
  async viewerCanDismiss(@Root() run: OperationRun, @Ctx() context: Context): Promise<boolean> {
    // A loss or weakened recovery may ask for attention in the run's place.
    const { CANCELLED, SUCCEEDED, PARTIALLY_SUCCEEDED } = OperationRunOutcome;
    const mayAsk =
      [SUCCEEDED, PARTIALLY_SUCCEEDED].includes(run.outcome) ||
      run.type === OperationRunType.RESTORE_EXECUTION ||
      (!run.isSettled && run.outcome !== CANCELLED);
    const isOpen = mayAsk && !whyNotDismissable(run) && !run.dismissedAt;
    return isOpen && context.scope.can(await capabilityOver(context, run), run.workspaceId);
  }

  @FieldResolver(() => Boolean, { description: 'Whether the viewer can cancel it now.' })
  async viewerCanCancel(@Root() run: OperationRun, @Ctx() context: Context): Promise<boolean> {
    return (
      !whyNotCancellable(run) &&
      context.scope.can(await capabilityOver(context, run), run.workspaceId)
    );
  }

  @FieldResolver(() => Boolean, {
    description: 'Waiting for a worker for 15 minutes, or running without a heartbeat for 2.',
  })
  isStale(@Root() run: OperationRun, @Ctx() context: Context): boolean {
    return isStale(run, context.now);
  }

  @FieldResolver(() => Boolean, { description: 'Whether the `needsAttention` filter keeps it.' })
  needsAttention(@Root() run: OperationRun, @Ctx() context: Context): Promise<boolean> {
    return runNeedsAttention(context, run.id);
  }

  @FieldResolver(() => DateTime, {
    nullable: true,
    description: 'When it is tried again, if it is queued after an attempt that did not succeed.',
  })
  nextAttemptAt(@Root() run: OperationRun): Date | null {
    return run.status === OperationRunStatus.QUEUED && run.attemptCount > 0 ? run.dueAt : null;
  }

  @FieldResolver(() => RunReconciliation, {
    nullable: true,
    description: 'Set if it was closed as failed because its own work never reported an end.',
  })
  reconciliation(@Root() run: OperationRun, @Ctx() context: Context): RunReconciliation | null {
    const { reconciledAt, reconciliationReasonCode: code } = run;
    return reconciledAt && code
      ? { reconciledAt, reason: resolveReason(context, code, run) }
      : null;
  }
}
