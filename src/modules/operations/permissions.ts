import { canRead, open, openConnections, openTypes, type Permissions } from '../core';
import { OperationRun } from './operation-run.entity';
import { operationRuns } from './operation-run.loader';
import { RunCount, RunProgress } from './run-facts.type';

export const permissions: Permissions[] = [
  {
    Query: { operationRun: canRead(operationRuns) },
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
    },
    RunFailure: { '*': open, reason: open },
  },
  openTypes(RunCount, RunProgress),
  openConnections(OperationRun),
];
