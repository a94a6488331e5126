import { POLICY_TYPES } from '../../../intune';
import { Tone, type TenantOwned } from '../../core';
import type { OperationRun } from '../../operations';
import { factsOfType, type TypeCoverage } from '../../policies';
import type { InventorySyncOutput } from '../inventory-sync.job';
import { CoverageState, type TenantCoverageTruth } from './coverage.type';

export interface CoverageFacts extends TenantOwned {
  basisRun: OperationRun | null;
  observed: ReadonlyMap<string, number>;
}

export const COVERAGE_STATES: Record<TypeCoverage['status'], CoverageState> = {
  succeeded: CoverageState.SUCCEEDED,
  failed: CoverageState.FAILED,
  skipped: CoverageState.SKIPPED,
};

const TONES: Record<CoverageState, Tone> = {
  SUCCEEDED: Tone.SUCCESS,
  FAILED: Tone.DANGER,
  SKIPPED: Tone.WARNING,
  UNKNOWN: Tone.WARNING,
};

/** States come from the basis run alone: items left by older syncs never improve one. */
export function assessCoverage(facts: CoverageFacts): TenantCoverageTruth {
  const { workspaceId, tenantId, basisRun, observed } = facts;
  const reported = (basisRun?.output as InventorySyncOutput | undefined)?.coverage ?? [];

  const rows = POLICY_TYPES.map((type) => {
    const entry = reported.find((candidate) => candidate.type === type.key);
    const coverageState = (entry && COVERAGE_STATES[entry.status]) ?? CoverageState.UNKNOWN;
    const followUpRequired = coverageState !== CoverageState.SUCCEEDED;
    return {
      ...factsOfType(type),
      workspaceId,
      tenantId,
      type: type.key,
      coverageState,
      tone: TONES[coverageState],
      followUpRequired,
      observedItemCount: observed.get(type.key) ?? 0,
      basisErrorCode: followUpRequired ? (entry?.reasonCode ?? null) : null,
    };
  });
  const countIn = (state: CoverageState): number =>
    rows.filter((row) => row.coverageState === state).length;

  return {
    tenantId,
    basisRun,
    basisRunOutcome: basisRun?.outcome ?? null,
    basisCompletedAt: basisRun?.completedAt ?? null,
    hasCurrentCoverageResult: basisRun !== null,
    supportedTypeCount: rows.length,
    succeededTypeCount: countIn(CoverageState.SUCCEEDED),
    failedTypeCount: countIn(CoverageState.FAILED),
    skippedTypeCount: countIn(CoverageState.SKIPPED),
    unknownTypeCount: countIn(CoverageState.UNKNOWN),
    followUpTypeCount: rows.filter((row) => row.followUpRequired).length,
    observedItemTotal: rows.reduce((sum, row) => sum + row.observedItemCount, 0),
    rows,
  };
}
