import { refusal, UserErrorCode } from '../../platform/errors';
import type { Context, TenantOwned } from '../core';
import { startRun, withOutput } from '../operations';
import type { Execution, Failure, OperationRun, RunKind, RunResult } from '../operations';
import { translationOf, type ReasonCode } from '../reasons';
import { tenants } from '../tenants';
import type { TenantArtifact } from './artifact.entity';
import { gapsOf, partAt, type EvidenceGap, type EvidencePart } from './evidence/evidence-part';
import type { ArtifactTruthEnvelope } from './truth/truth.type';

/** What an evidence, review or pack run stores as its output. It names no policy. */
export interface ArtifactRunOutput {
  /** The database id. Null if the run made nothing. */
  artifactId: string | null;
  /** The dimensions or sections that fell short when the run ended, gravest first. */
  gaps: EvidenceGap[];
  /** For each cause, gravest first, how many of them it touched: 0 if it is of the whole. */
  gapsByReason: Partial<Record<ReasonCode, number>>;
}

/** `field` names the input that led to the record. */
export async function requireActiveOwner(
  context: Context,
  record: TenantOwned,
  field: string,
): Promise<void> {
  const tenant = await tenants.loadExisting(context, record.tenantId);
  if (!tenant.archivedAt) return;
  throw refusal(UserErrorCode.ARCHIVED, field, `"${tenant.name}" is archived.`);
}

export function startArtifactRun<Input extends object>(
  context: Context,
  kind: RunKind<Input>,
  { workspaceId, tenantId }: TenantOwned,
  input: Input,
): Promise<OperationRun> {
  return context.db.transaction((manager) =>
    startRun(manager, context, kind, { workspaceId, tenantId, input }),
  );
}

export function artifactColumns(
  { context, run }: Execution<unknown>,
  { workspaceId, tenantId }: TenantOwned,
): Omit<TenantArtifact, 'id'> {
  const createdBy = context.actor.name;
  return { workspaceId, tenantId, operationRunId: run.id, createdBy, createdAt: context.now };
}

/** A run succeeds in full only if nothing can be said against what it made. */
export function artifactResult(
  artifact: Pick<TenantArtifact, 'createdAt'> & { id: string | null },
  parts: readonly EvidencePart[],
  truth: ArtifactTruthEnvelope,
): RunResult {
  const gaps = gapsOf(parts.map((part) => partAt(part, artifact.createdAt)));
  const causes = (truth.causeCodes as ReasonCode[]).map((reasonCode) => ({
    reasonCode,
    titles: gaps.filter((gap) => gap.reasonCode === reasonCode).map((gap) => gap.title),
  }));
  const failures = causes.map(({ reasonCode, titles }): Failure => {
    const message = translationOf(reasonCode).explanation;
    return { reasonCode, subject: titles.join(', ') || null, message };
  });
  const output: ArtifactRunOutput = {
    artifactId: artifact.id,
    gaps,
    gapsByReason: Object.fromEntries(causes.map((each) => [each.reasonCode, each.titles.length])),
  };
  return {
    ...withOutput(failures),
    reasonCode: causes[0]?.reasonCode,
    counts: truth.counts,
    output,
  };
}
