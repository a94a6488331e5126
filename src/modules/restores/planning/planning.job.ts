import { updateRow } from '../../../platform/database/rows';
import { openGraph, requireConnection } from '../../connections';
import type { Context } from '../../core';
import { countOf, defineRunKind, OperationRunOutcome, OperationRunType } from '../../operations';
import { startRun, type Completion, type Execution } from '../../operations';
import type { RunKind, RunResult } from '../../operations';
import { RestoreAction } from '../items/item-states';
import type { RestoreItem } from '../items/restore-item.entity';
import { lockDraft, lockRestore, requireRestore } from '../require-restore';
import { RestoreRun, RestoreRunStatus } from '../restore-run.entity';
import type { RestoreRunTarget, RestoreWorkPayload } from '../restore-run.type';
import type { RestoreRunInput } from '../results/continuation';
import { PLAN_FORMAT, type PlanBasis } from '../safety/plan-basis';
import { digestsOf, fingerprintOf } from '../scope/restore-scope';
import { isBlocker } from './checks';
import { planAgainstTenant } from './plan-against-tenant';
import type { Step } from './plan-restore';

export const restoreChecks = defineRunKind<RestoreRunInput>(
  OperationRunType.RESTORE_CHECKS,
  (execution) => planDraft(execution, 'checkBasis', checkedColumns),
);

export const restorePreview = defineRunKind<RestoreRunInput>(
  OperationRunType.RESTORE_PREVIEW,
  (execution) => planDraft(execution, 'previewBasis', previewedColumns),
);

const SUPERSEDED: RunResult = {
  outcome: OperationRunOutcome.SKIPPED,
  reasonCode: 'restore_draft_changed',
};

export async function startPlanning(
  context: Context,
  kind: RunKind<RestoreRunInput>,
  input: RestoreRunTarget,
): Promise<RestoreWorkPayload> {
  const { tenant, restore } = await requireRestore(context, input);
  const { workspaceId, tenantId } = await requireConnection(context, tenant);
  return context.db.transaction(async (manager) => {
    const draft = await lockDraft(manager, restore.id);
    const work = { restoreRunId: draft.id, scopeRevision: draft.scopeRevision };
    const operationRun = await startRun(manager, context, kind, {
      workspaceId,
      tenantId,
      input: work,
    });
    return { operationRun, restoreRun: draft };
  });
}

async function planDraft(
  execution: Execution<RestoreRunInput>,
  column: 'checkBasis' | 'previewBasis',
  columnsOf: (step: Step) => Partial<RestoreItem>,
): Promise<RunResult | Completion> {
  const { context, input } = execution;
  const isWanted = (draft: RestoreRun | null): draft is RestoreRun =>
    draft?.status === RestoreRunStatus.DRAFT && draft.scopeRevision === input.scopeRevision;
  const draft = await context.db.manager.findOneBy(RestoreRun, { id: input.restoreRunId });
  if (!isWanted(draft)) return SUPERSEDED;

  const graph = await openGraph(context, draft.tenantId);
  const plannedAt = context.clock.now().toISOString();
  const steps = await planAgainstTenant(execution, graph, draft);
  const basis: PlanBasis = {
    format: PLAN_FORMAT,
    fingerprint: fingerprintOf(draft),
    digests: digestsOf(draft.scope),
    scopeRevision: draft.scopeRevision,
    directoryId: graph.connection.directoryId,
    plannedAt,
    ...findingsOf(steps),
  };

  return async (manager) => {
    if (!isWanted(await lockRestore(manager, draft.id))) return SUPERSEDED;
    for (const step of steps) await updateRow(manager, step.item, columnsOf(step));
    await updateRow(manager, draft, { [column]: basis });
    const counts = [
      countOf('policies', 'Policies planned', steps.length),
      countOf('blockers', 'Blockers', basis.blockingCount),
      countOf('warnings', 'Warnings', basis.warningCount),
    ];
    return { outcome: OperationRunOutcome.SUCCEEDED, counts };
  };
}

export function checkedColumns({ checks }: Step): Partial<RestoreItem> {
  return { storedChecks: checks, isBlocked: checks.some(isBlocker) };
}

export function previewedColumns(step: Step): Partial<RestoreItem> {
  return {
    ...checkedColumns(step),
    action: step.action,
    storedChanges: step.changes,
    previewDigest: step.digest,
    targetExternalId: step.live?.externalId ?? null,
  };
}

function findingsOf(
  steps: readonly Step[],
): Pick<PlanBasis, 'blockingCount' | 'warningCount' | 'results' | 'summary'> {
  const checks = steps.flatMap((step) => step.checks);
  const results = new Map<string, PlanBasis['results'][number]>();
  for (const { code, severity } of checks) {
    const key = `${severity} ${code}`;
    results.set(key, { code, severity, count: (results.get(key)?.count ?? 0) + 1 });
  }
  const count = (wanted: RestoreAction): number =>
    steps.filter(({ action }) => action === wanted).length;
  return {
    blockingCount: checks.filter(isBlocker).length,
    warningCount: checks.filter((check) => !isBlocker(check)).length,
    results: [...results.values()].sort(
      (a, b) =>
        Number(isBlocker(b)) - Number(isBlocker(a)) ||
        b.count - a.count ||
        a.code.localeCompare(b.code),
    ),
    summary: {
      createCount: count(RestoreAction.CREATE),
      updateCount: count(RestoreAction.UPDATE),
      removeCount: count(RestoreAction.REMOVE),
      unchangedCount: count(RestoreAction.UNCHANGED),
      skipCount: count(RestoreAction.SKIP),
      manualCount: count(RestoreAction.MANUAL),
    },
  };
}
