import type { FeatureModule } from '../core';
import { tenantFieldOf } from '../tenants';
import { OperationRun } from './operation-run.entity';
import { operationRuns } from './operation-run.loader';
import {
  OperationRunResolver,
  RunFailureResolver,
  TenantRunsResolver,
} from './operation-run.resolver';
import { permissions } from './permissions';

export { completeRun, runCompleted } from './complete-run';
export { executeRun, type RunHandler } from './execute-run';
export type { Execution } from './execution';
export { OperationRun } from './operation-run.entity';
export { operationRuns } from './operation-run.loader';
export { RunPayload } from './operation-run.type';
export { countOf, RunCount, RunFailure, type Failure, type RunProgress } from './run-facts.type';
export { defineRunKind, type RunKind } from './run-kind';
export * from './run-result';
export * from './run-states';
export * from './run-types';
export { createRun, startRun } from './start-run';

export const operationsModule: FeatureModule = {
  nodes: [operationRuns],
  resolvers: [
    OperationRunResolver,
    RunFailureResolver,
    TenantRunsResolver,
    tenantFieldOf(OperationRun, 'Null for work on the whole workspace.'),
  ],
  permissions,
};
