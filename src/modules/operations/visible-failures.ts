import { Capability, type Scope } from '../core';
import { translationOf } from '../reasons';
import type { OperationRun } from './operation-run.entity';
import type { RunFailure } from './run-facts.type';

/** Guests see runs but not policies, and a failure's subject and message can name one. */
export function visibleFailures(scope: Scope, run: OperationRun): RunFailure[] {
  const { workspaceId, tenantId } = run;
  const seesDetail = scope.can(Capability.READ_POLICIES, workspaceId);
  return run.storedFailures.map(({ reasonCode, subject, message, missingPermissions }) => ({
    missingPermissions,
    workspaceId,
    tenantId,
    reasonCode,
    subject: seesDetail ? subject : null,
    message: seesDetail ? message : translationOf(reasonCode, missingPermissions).explanation,
  }));
}
