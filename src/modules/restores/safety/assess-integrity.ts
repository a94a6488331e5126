import type { RestoreRun } from '../restore-run.entity';
import { changesBetween, digestsOf, type InvalidationReason } from '../scope/restore-scope';
import { withPreview } from './confirmation';
import { ChecksIntegrity, PreviewIntegrity, type BasisIntegrity } from './integrity.type';
import type { ChecksIntegrityState, PreviewIntegrityState } from './integrity.type';
import { PLAN_FORMAT, type PlanBasis } from './plan-basis';

export interface IntegrityFacts {
  restore: Pick<RestoreRun, 'scope' | 'scopeRevision' | 'checkBasis' | 'previewBasis'>;
  /** The directory that the tenant is connected to now, if any. */
  directoryId: string | null;
}

type Standing = 'CURRENT' | 'STALE' | 'INVALIDATED';

const PHRASES: Record<Standing, string> = {
  CURRENT: 'for the scope as it is now',
  STALE: 'by another version of TenantAtlas',
  INVALIDATED: 'before the scope or the connection changed',
};

export function assessPreview(facts: IntegrityFacts): PreviewIntegrityState {
  const basis = facts.restore.previewBasis;
  const { standing, ...integrity } = judge(basis, facts);
  return {
    ...integrity,
    state: standing ? PreviewIntegrity[standing] : PreviewIntegrity.NOT_GENERATED,
    generatedAt: basis?.plannedAt ?? null,
    displaySummary: standing
      ? `The preview was made ${PHRASES[standing]}.`
      : 'There is no preview.',
  };
}

export function assessChecks(facts: IntegrityFacts): ChecksIntegrityState {
  const basis = facts.restore.checkBasis;
  const { standing, ...integrity } = judge(basis, facts);
  return {
    ...integrity,
    state: standing ? ChecksIntegrity[standing] : ChecksIntegrity.NOT_RUN,
    ranAt: basis?.plannedAt ?? null,
    blockingCount: basis?.blockingCount ?? 0,
    warningCount: basis?.warningCount ?? 0,
    displaySummary: standing ? `The checks were run ${PHRASES[standing]}.` : 'No checks have run.',
  };
}

function judge(
  basis: PlanBasis | null,
  facts: IntegrityFacts,
): Omit<BasisIntegrity, 'displaySummary'> & { standing: Standing | null } {
  const invalidationReasons = basis ? reasonsAgainst(basis, facts) : [];
  const ifUnchanged = basis?.format === PLAN_FORMAT ? 'CURRENT' : 'STALE';
  const standing = basis && (invalidationReasons.length > 0 ? 'INVALIDATED' : ifUnchanged);
  return {
    standing,
    freshnessPolicy: 'invalidate_after_mutation',
    fingerprint: basis && withPreview(basis.fingerprint, facts.restore.previewBasis),
    invalidationReasons,
    rerunRequired: standing !== 'CURRENT',
  };
}

function reasonsAgainst(
  basis: PlanBasis,
  { restore, directoryId }: IntegrityFacts,
): InvalidationReason[] {
  const reasons = changesBetween(basis.digests, digestsOf(restore.scope));
  const edited = basis.scopeRevision !== restore.scopeRevision;
  if (edited && reasons.length === 0) reasons.push('scope_edited');
  if (directoryId && directoryId !== basis.directoryId) reasons.push('connection_changed');
  return reasons;
}
