import { shift } from '../../../platform/clock';
import { Tone } from '../../core';
import type { ReasonCode } from '../../reasons';
import { EVIDENCE_LIFETIME, EvidenceState, gravestTone, type EvidencePart } from './evidence-part';

/** What a dimension says, and how well that is known. */
export interface Observation extends Pick<
  EvidencePart,
  'tone' | 'headline' | 'detail' | 'figures'
> {
  /** The work that it depends on. Null for TenantAtlas's own records, which are always whole. */
  source: 'backup' | 'coverage' | 'compare' | null;
  /** Null if nothing was ever observed. */
  observedAt: Date | null;
  /** Stale by its source's own rule, however recent. */
  isStale?: boolean;
  hasGaps?: boolean;
  /** Why it is not complete, where there is more to say than its source and its state. */
  cause?: ReasonCode;
  restsOnImport?: boolean;
  /** Times at which what it says is known to stop being true. */
  endsAt?: Date[];
}

export function freezeDimension(
  observation: Observation,
  now: Date,
): Omit<EvidencePart, 'key' | 'title'> {
  const { source, observedAt, endsAt = [], headline, detail } = observation;
  const ends = [...endsAt, ...(observation.isStale ? [now] : [])];
  const staleAt =
    observedAt &&
    new Date(Math.min(...[shift(observedAt, EVIDENCE_LIFETIME), ...ends].map(Number)));
  const state = stateOf(observation, staleAt, now);
  const isComplete = state === EvidenceState.COMPLETE;
  return {
    state,
    reasonCode: observation.cause ?? reasonOf(source, state),
    isWhole: observedAt !== null && !observation.hasGaps,
    restsOnImport: observation.restsOnImport ?? false,
    observedAt: observedAt?.toISOString() ?? null,
    staleAt: staleAt?.toISOString() ?? null,
    tone: isComplete ? observation.tone : gravestTone(observation.tone, Tone.WARNING),
    headline,
    detail,
    // Zeroes would read as "none found".
    figures: observedAt ? observation.figures : [],
  };
}

function stateOf(observation: Observation, staleAt: Date | null, now: Date): EvidenceState {
  if (!staleAt) return EvidenceState.MISSING;
  if (observation.isStale || staleAt < now) return EvidenceState.STALE;
  return observation.hasGaps ? EvidenceState.PARTIAL : EvidenceState.COMPLETE;
}

const SHORTFALLS = { MISSING: 'missing', STALE: 'stale', PARTIAL: 'partial' } as const;

function reasonOf(source: Observation['source'], state: EvidenceState): ReasonCode | null {
  if (state === EvidenceState.COMPLETE) return null;
  return source ? `evidence_${source}_${SHORTFALLS[state]}` : 'evidence_outdated';
}
