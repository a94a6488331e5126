import { counted } from '../../../platform/wording';
import type { BaselineSnapshot } from '../../baselines';
import { Tone } from '../../core';
import { countOf } from '../../operations';
import type { ReasonCode } from '../../reasons';
import {
  ArtifactActionability,
  ArtifactContentState,
  ArtifactExistence,
  ArtifactFamily,
  ArtifactFreshness,
  ArtifactSupport,
} from './truth-states';
import type { ArtifactTruthEnvelope } from './truth.type';

export interface BaselineFacts {
  snapshot: Pick<
    BaselineSnapshot,
    'workspaceId' | 'itemCount' | 'failedPolicyTypes' | 'unreadableFileNames'
  >;
  isActive: boolean;
  /** Its policies whose settings were not read in full. */
  incompleteItemCount: number;
}

/** A baseline is a standard, not an observation: it does not age, and is only ever replaced. */
export function baselineTruth(facts: BaselineFacts): ArtifactTruthEnvelope {
  const { snapshot, isActive, incompleteItemCount } = facts;
  const unreadTypes = snapshot.failedPolicyTypes.length;
  const unreadFiles = snapshot.unreadableFileNames.length;
  const gapCount = unreadTypes + unreadFiles + incompleteItemCount;
  const wholeCount = snapshot.itemCount - incompleteItemCount;
  const policies = counted(snapshot.itemCount, 'policy', 'policies');
  const gaps = gapCount > 0 ? counted(gapCount, 'evidence gap') : null;
  const causeCodes: ReasonCode[] = gaps ? ['baseline_incomplete'] : [];

  const active: ArtifactTruthEnvelope = {
    place: { workspaceId: snapshot.workspaceId },
    artifactFamily: ArtifactFamily.BASELINE_SNAPSHOT,
    artifactExistence: ArtifactExistence.CREATED,
    contentState: gaps ? ArtifactContentState.PARTIAL : ArtifactContentState.TRUSTED,
    freshnessState: ArtifactFreshness.CURRENT,
    publicationReadiness: null,
    supportState: incompleteItemCount > 0 ? ArtifactSupport.LIMITED : ArtifactSupport.NORMAL,
    actionability: gaps ? ArtifactActionability.OPTIONAL : ArtifactActionability.NONE,
    tone: gaps ? Tone.WARNING : Tone.SUCCESS,
    primaryLabel: gaps ? 'Baseline is incomplete' : 'Baseline is complete',
    primaryExplanation: gaps
      ? 'Tenants are compared with it, and each compare has a gap where it was not read.'
      : 'Everything in scope was captured, and tenants are compared with it.',
    diagnosticLabel: gaps,
    causeCodes,
    routineStep: null,
    coverageStatement: `It holds ${wholeCount} of ${policies} in full${gaps ? `, with ${gaps}` : ''}.`,
    counts: [
      countOf('subjects_in_scope', 'Policies in scope', snapshot.itemCount),
      countOf('subjects_incomplete', 'Policies read in part', incompleteItemCount),
      countOf('types_failed', 'Types unread', unreadTypes),
      countOf('files_unreadable', 'Files unread', unreadFiles),
    ],
  };
  if (isActive) return active;
  return {
    ...active,
    artifactExistence: ArtifactExistence.HISTORICAL_ONLY,
    freshnessState: ArtifactFreshness.STALE,
    actionability: ArtifactActionability.NONE,
    tone: gaps ? Tone.WARNING : Tone.NEUTRAL,
    primaryLabel: 'Baseline snapshot is no longer active',
    primaryExplanation: 'Tenants are compared with another snapshot of this baseline.',
    causeCodes: ['baseline_snapshot_replaced' satisfies ReasonCode, ...causeCodes],
  };
}
