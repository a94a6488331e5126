import { updateRow } from '../../../platform/database/rows';
import { openGraph, requireConnection } from '../../connections';
import type { Context } from '../../core';
import { countOf, defineRunKind, OperationRunOutcome, OperationRunType } from '../../operations';
import { startRun, type Completion, type Execution } from '../../operations';
import type { RunKind, RunResult } from '../../operations';
import { RestoreItem } from '../items/restore-item.entity';
import { lockDraft, lockRestore, requireRestore } from '../require-restore';
import { RestoreRun, RestoreRunStatus } from '../restore-run.entity';
import type { RestoreRunTarget, RestoreWorkPayload } from '../restore-run.type';
import type { RestoreRunInput } from '../results/continuation';
import { workOn } from '../results/weigh-restore';
import { asPreview } from '../safety/confirmation';
import { PLAN_FORMAT, type PlanBasis } from '../safety/plan-basis';
import { digestsOf, fingerprintOf } from '../scope/restore-scope';
import { checkSource } from './check-source';
import { planAgainstTenant } from './plan-against-tenant';
import type { Step } from './step';
import { checkedColumns, digestOfShown, findingsOf, previewedColumns } from './record-plan';

/** The checks and the preview make the same plan, and differ in what they keep of it. */
interface Keeping {
  onItem: (step: Step) => Partial<RestoreItem>;
  onDraft: (basis: PlanBasis, steps: readonly Step[], draft: RestoreRun) => Partial<RestoreRun>;
}

const AS_CHECKS: Keeping = { onItem: checkedColumns, onDraft: (checkBasis) => ({ checkBasis }) };

const AS_PREVIEW: Keeping = {
  onItem: previewedColumns,
  onDraft: (basis, steps, draft) => ({
    previewBasis: asPreview(basis, digestOfShown(steps), draft.previewBasis),
  }),
};

export const restoreChecks = defineRunKind<RestoreRunInput>(
  OperationRunType.RESTORE_CHECKS,
  (execution) => planDraft(execution, AS_CHECKS),
);

export const restorePreview = defineRunKind<RestoreRunInput>(
  OperationRunType.RESTORE_PREVIEW,
  (execution) => planDraft(execution, AS_PREVIEW),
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
    const items = await manager.find(RestoreItem, {
      select: { policyType: true, displayName: true },
      where: { restoreRunId: draft.id },
    });
    const operationRun = await startRun(manager, context, kind, {
      workspaceId,
      tenantId,
      input: work,
      scope: workOn(items, draft.scope),
    });
    return { operationRun, restoreRun: draft };
  });
}

async function planDraft(
  execution: Execution<RestoreRunInput>,
  { onItem, onDraft }: Keeping,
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
    ...findingsOf(steps, await checkSource(context.db.manager, draft)),
  };

  return async (manager) => {
    const current = await lockRestore(manager, draft.id);
    if (!isWanted(current)) return SUPERSEDED;
    for (const step of steps) await updateRow(manager, step.item, onItem(step));
    await updateRow(manager, current, onDraft(basis, steps, current));
    const counts = [
      countOf('policies', 'Policies planned', steps.length),
      countOf('blockers', 'Blockers', basis.blockingCount),
      countOf('warnings', 'Warnings', basis.warningCount),
    ];
    return { outcome: OperationRunOutcome.SUCCEEDED, counts };
  };
}
