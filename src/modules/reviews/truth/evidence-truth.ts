import { counted, listed } from '../../../platform/wording';
import { Tone, type TenantOwned } from '../../core';
import { countOf, type RunCount } from '../../operations';
import { EvidenceState, gapsOf, partAt, type EvidencePart } from '../evidence/evidence-part';
import type { EvidenceSnapshot } from '../evidence/evidence-snapshot.entity';
import {
  ArtifactActionability,
  ArtifactContentState,
  ArtifactExistence,
  ArtifactFamily,
  ArtifactFreshness,
  ArtifactSupport,
} from './truth-states';
import type { ArtifactTruthEnvelope } from './truth.type';

const { MISSING, STALE, PARTIAL, COMPLETE } = EvidenceState;

type PartNoun = 'dimension' | 'section';
type PartsTruth = Omit<
  ArtifactTruthEnvelope,
  'artifactFamily' | 'publicationReadiness' | 'primaryLabel' | 'routineStep'
>;

export function evidenceTruth(
  snapshot: TenantOwned & Pick<EvidenceSnapshot, 'frozenDimensions'>,
  now: Date,
): ArtifactTruthEnvelope {
  const truth = truthOfParts(snapshot, snapshot.frozenDimensions, 'dimension', now);
  return {
    artifactFamily: ArtifactFamily.EVIDENCE_SNAPSHOT,
    publicationReadiness: null,
    primaryLabel: labelOf(truth),
    routineStep: null,
    ...truth,
  };
}

/** What snapshots, reviews and packs have in common: all three are as good as their parts. */
export function truthOfParts(
  { workspaceId, tenantId }: TenantOwned,
  frozen: readonly EvidencePart[],
  noun: PartNoun,
  now: Date,
): PartsTruth {
  const parts = frozen.map((part) => partAt(part, now));
  const gaps = gapsOf(parts);
  const isStale = inState(parts, STALE).length > 0;
  const isUnfit = isStale || inState(parts, MISSING).length > 0;
  const shortfall = [MISSING, STALE, PARTIAL]
    .map((state) => ({ word: state.toLowerCase(), found: inState(parts, state) }))
    .filter(({ found }) => found.length > 0);
  const sentences = shortfall.map(
    ({ word, found }) => `Evidence is ${word} for ${listed(found.map(nameOf))}.`,
  );
  const mildly = gaps.length > 0 ? ArtifactActionability.OPTIONAL : ArtifactActionability.NONE;
  const total = counted(parts.length, noun);

  return {
    place: { workspaceId, tenantId },
    artifactExistence: ArtifactExistence.CREATED,
    contentState: contentOf(parts),
    freshnessState: isStale ? ArtifactFreshness.STALE : ArtifactFreshness.CURRENT,
    supportState: parts.some((part) => part.restsOnImport)
      ? ArtifactSupport.LIMITED
      : ArtifactSupport.NORMAL,
    actionability: isUnfit ? ArtifactActionability.REQUIRED : mildly,
    tone: gaps.length > 0 ? Tone.WARNING : Tone.SUCCESS,
    primaryExplanation:
      sentences.join(' ') || `Every ${noun} has complete, current evidence, good news or bad.`,
    diagnosticLabel:
      shortfall.map(({ word, found }) => `${found.length} ${word}`).join(', ') || null,
    causeCodes: [...new Set(gaps.map((gap) => gap.reasonCode))],
    coverageStatement: `Complete and current: ${inState(parts, COMPLETE).length} of ${total}.`,
    counts: countsOf(parts, noun),
  };
}

/** Keys are `dimensions_total`, `dimensions_missing` and so on, or the same for `sections`. */
function countsOf(parts: readonly EvidencePart[], noun: PartNoun): RunCount[] {
  const byState = [COMPLETE, PARTIAL, STALE, MISSING].map((state) => {
    const word = state.toLowerCase();
    const label = `${state.charAt(0)}${word.slice(1)} ${noun}s`;
    return countOf(`${noun}s_${word}`, label, inState(parts, state).length);
  });
  return [countOf(`${noun}s_total`, `All ${noun}s`, parts.length), ...byState];
}

function contentOf(parts: readonly EvidencePart[]): ArtifactContentState {
  if (inState(parts, MISSING).length > 0) return ArtifactContentState.MISSING_INPUT;
  const isWhole = parts.every((part) => part.isWhole);
  return isWhole ? ArtifactContentState.TRUSTED : ArtifactContentState.PARTIAL;
}

function labelOf({ contentState, freshnessState }: PartsTruth): string {
  if (contentState === ArtifactContentState.MISSING_INPUT) return 'Evidence is missing';
  if (freshnessState === ArtifactFreshness.STALE) return 'Evidence is stale';
  return `Evidence is ${contentState === ArtifactContentState.PARTIAL ? 'partial' : 'complete'}`;
}

function inState(parts: readonly EvidencePart[], state: EvidenceState): EvidencePart[] {
  return parts.filter((part) => part.state === state);
}

function nameOf({ title }: EvidencePart): string {
  return title.toLowerCase();
}
