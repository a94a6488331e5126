import { canRead, guard, open, openConnections, openTypes, type Permissions } from '../core';
import { OperationRun } from './operation-run.entity';
import { operationRuns } from './operation-run.loader';
import {
  CancelOperationRunPayload,
  DismissOperationRunPayload,
  RunReconciliation,
  type CancelOperationRunInput,
} from './operation-run.type';
import { capabilityOver } from './run-capability';
import { RunCount, RunProgress } from './run-facts.type';

const couldStartIt = guard(
  async (_parent, { input }: { input: CancelOperationRunInput }, context) => {
    const run = await operationRuns.require(context, input.operationRunId, 'operationRunId');
    context.scope.require(await capabilityOver(context, run), run.workspaceId);
  },
);

export const permissions: Permissions[] = [
  {
    Query: { operationRun: canRead(operationRuns) },
    Mutation: { cancelOperationRun: couldStartIt, dismissOperationRun: couldStartIt },
    Workspace: { operationRuns: open },
    Destination: { operationRunFilter: open },
    OperationRunFilterState: { '*': open },
    Tenant: { operationRuns: open },
    OperationRun: {
      '*': open,
      title: open,
      statusLabel: open,
      statusTone: open,
      outcomeLabel: open,
      outcomeTone: open,
      reason: open,
      failures: open,
      initiator: open,
      workspace: open,
      tenant: open,
      destination: open,
      viewerCanCancel: open,
      viewerCanDismiss: open,
      isStale: open,
      needsAttention: open,
      nextAttemptAt: open,
      reconciliation: open,
    },
    RunFailure: { '*': open, reason: open },
  },
  openTypes(
    RunCount,
    RunProgress,
    RunReconciliation,
    CancelOperationRunPayload,
    DismissOperationRunPayload,
  ),
  openConnections(OperationRun),
];
