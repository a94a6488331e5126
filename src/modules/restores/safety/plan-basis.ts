import type { Check } from '../planning/checks';
import type { ScopeDigests } from '../scope/restore-scope';
import type { RestoreCheckResult, RestorePreviewSummary } from './safety.type';

/** Raise it when plans come to be made differently, so that stored ones stop counting. */
export const PLAN_FORMAT = 3;

/** What a run of the checks, or a preview, was based on and what it found. */
export interface PlanBasis {
  format: number;
  fingerprint: string;
  digests: ScopeDigests;
  scopeRevision: number;
  /** The Entra directory that was read. */
  directoryId: string;
  plannedAt: string;
  blockingCount: number;
  warningCount: number;
  /** Blockers first. */
  results: (Omit<RestoreCheckResult, 'reason'> & Pick<Check, 'missingPermissions'>)[];
  summary: RestorePreviewSummary;
}
