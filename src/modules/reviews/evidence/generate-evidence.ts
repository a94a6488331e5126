import { insertRow } from '../../../platform/database/rows';
import { recordAudit } from '../../audit';
import type { Context } from '../../core';
import { defineRunKind, OperationRunType, withoutOutput } from '../../operations';
import type { Completion, Execution, OperationRun, RunResult } from '../../operations';
import { translationOf } from '../../reasons';
import { requireActiveTenant } from '../../tenants';
import { artifactColumns, artifactResult, startArtifactRun } from '../artifact-run';
import { evidenceTruth } from '../truth/evidence-truth';
import { assessDimensions } from './assess-dimensions';
import { EvidenceState } from './evidence-part';
import { EvidenceDimensionKey, EvidenceSnapshot } from './evidence-snapshot.entity';
import type { GenerateEvidenceSnapshotInput } from './evidence-snapshot.type';
import { gatherEvidence } from './gather-evidence';

/** The dimensions that tell of the tenant itself, rather than of TenantAtlas's records. */
const OBSERVATIONS = [
  EvidenceDimensionKey.BACKUP_HEALTH,
  EvidenceDimensionKey.COVERAGE,
  EvidenceDimensionKey.DRIFT,
];

export const evidenceRun = defineRunKind<object>(OperationRunType.EVIDENCE_SNAPSHOT, freeze);

export async function generateEvidenceSnapshot(
  context: Context,
  input: GenerateEvidenceSnapshotInput,
): Promise<OperationRun> {
  const { id: tenantId, workspaceId } = await requireActiveTenant(context, input.tenantId);
  return startArtifactRun(context, evidenceRun, { workspaceId, tenantId }, {});
}

async function freeze(execution: Execution<object>): Promise<RunResult | Completion> {
  const { context } = execution;
  const tenant = await execution.tenant();
  const evidence = await gatherEvidence(context, tenant);
  const frozenDimensions = assessDimensions(evidence);
  const columns = {
    ...artifactColumns(execution, { workspaceId: tenant.workspaceId, tenantId: tenant.id }),
    frozenDimensions,
  };
  const resultFor = (id: string | null): RunResult =>
    artifactResult({ ...columns, id }, frozenDimensions, evidenceTruth(columns, context.now));

  const observed = frozenDimensions.filter(({ key }) => OBSERVATIONS.includes(key));
  if (observed.every(({ state }) => state === EvidenceState.MISSING)) {
    const reasonCode = 'evidence_nothing_known';
    const message = translationOf(reasonCode).explanation;
    return { ...resultFor(null), ...withoutOutput([{ reasonCode, subject: null, message }]) };
  }

  return async (manager) => {
    const { tables } = evidence;
    const snapshot = await insertRow(manager, EvidenceSnapshot, { ...columns, tables });
    await recordAudit(manager, context, {
      action: 'evidence_snapshot.created',
      subject: snapshot,
      summary: 'Evidence snapshot taken.',
    });
    return resultFor(snapshot.id);
  };
}
