import type { FeatureModule } from '../core';
import { tenantFieldOf } from '../tenants';
import { recoverJoblessRuns, recoverRuns } from './execution/recover-runs';
import { OperationRun } from './operation-run.entity';
import { operationRuns } from './operation-run.loader';
import { OperationRunResolver, RunFailureResolver } from './operation-run.resolver';
import { permissions } from './permissions';
import { RunLifecycleResolver } from './run-lifecycle.resolver';
import {
  DestinationRunFilterResolver,
  TenantRunsResolver,
  WorkspaceRunsResolver,
} from './run-lists.resolver';

export { completeRun, runCompleted } from './complete-run';
export { countRuns, NO_RUNS, type RunAttention, type RunCounts } from './count-runs';
export { describeRunEnd, type RunEnd } from './describe-run-end';
export { runDismissed } from './dismiss-run';
export { executeRun, type RunHandler } from './execution/execute-run';
export { RunLost, type Execution } from './execution/execution';
export { OperationRun } from './operation-run.entity';
export { operationRuns, runsMatching } from './operation-run.loader';
export { OperationRunConnection, OperationRunFilter, RunPayload } from './operation-run.type';
export { isStale, OperationRunTab } from './run-attention';
export { countOf, permissionsMissingIn, RunCount, RunFailure } from './run-facts.type';
export type { Failure, RunProgress } from './run-facts.type';
export { defineRunKind, type RunKind } from './run-kind';
export * from './run-result';
export * from './run-states';
export * from './run-types';
export { runsDestination } from './runs-destination';
export { settleRuns } from './settle-runs';
export { createRun, startRun } from './start-run';

export const operationsModule: FeatureModule = {
  nodes: [operationRuns],
  resolvers: [
    OperationRunResolver,
    RunFailureResolver,
    RunLifecycleResolver,
    TenantRunsResolver,
    WorkspaceRunsResolver,
    DestinationRunFilterResolver,
    tenantFieldOf(OperationRun, 'Null for work on the whole workspace.'),
  ],
  jobs: [recoverRuns, recoverJoblessRuns],
  permissions,
};
