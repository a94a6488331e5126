import { DAY } from '../../../platform/clock';
import { defineEnum, Tone } from '../../core';
import type { RunCount } from '../../operations';
import type { ReasonCode } from '../../reasons';

/** How long after it was observed a fact may still go into a published review. */
export const EVIDENCE_LIFETIME = 7 * DAY;

/** Gravest first. */
export enum EvidenceState {
  MISSING = 'MISSING',
  STALE = 'STALE',
  PARTIAL = 'PARTIAL',
  COMPLETE = 'COMPLETE',
}

defineEnum(EvidenceState, 'EvidenceState', 'How good evidence is, not how good its news is.', {
  MISSING: 'There is none. A review cannot be published on it.',
  STALE: 'It is out of date. A review cannot be published on it.',
  PARTIAL: 'It is current and has gaps, which a review states.',
  COMPLETE: 'It is current and whole.',
});

/** A snapshot's dimension or a review's section, as it is stored. Times are ISO 8601. */
export interface EvidencePart<Key extends string = string> {
  key: Key;
  title: string;
  state: EvidenceState;
  /** Null only if the state is complete. */
  reasonCode: ReasonCode | null;
  /** Kept apart from the state, because stale evidence may have had gaps as well. */
  isWhole: boolean;
  restsOnImport: boolean;
  observedAt: string | null;
  staleAt: string | null;
  tone: Tone;
  headline: string;
  detail: string;
  figures: RunCount[];
}

export interface EvidenceGap {
  key: string;
  title: string;
  state: EvidenceState;
  reasonCode: ReasonCode;
}

const STATES = Object.values(EvidenceState);
const TONES = [Tone.DANGER, Tone.WARNING, Tone.INFO, Tone.NEUTRAL, Tone.SUCCESS];

/** A part as it reads at a later time. Nothing shows a stored part without passing through here. */
export function partAt<Part extends EvidencePart>(part: Part, now: Date): Part {
  const hasAged = part.staleAt !== null && new Date(part.staleAt) < now;
  if (!hasAged || part.state === EvidenceState.STALE) return part;
  return {
    ...part,
    state: EvidenceState.STALE,
    reasonCode: 'evidence_outdated',
    tone: gravestTone(part.tone, Tone.WARNING),
    headline: `Out of date: ${part.headline}`,
  };
}

/** Gravest first, and otherwise in the order given. */
export function byGravity<Part extends EvidencePart>(parts: readonly Part[]): Part[] {
  return parts.toSorted((a, b) => STATES.indexOf(a.state) - STATES.indexOf(b.state));
}

/** Whether the later reading is the poorer evidence, or is bad news and graver than before. */
export function isGraver(later: EvidencePart, earlier: EvidencePart): boolean {
  const isBadNews = later.tone === Tone.DANGER || later.tone === Tone.WARNING;
  return (
    STATES.indexOf(later.state) < STATES.indexOf(earlier.state) ||
    (isBadNews && gravestTone(later.tone, earlier.tone) !== earlier.tone)
  );
}

export function gapsOf(parts: readonly EvidencePart[]): EvidenceGap[] {
  return byGravity(parts).flatMap(({ key, title, state, reasonCode }) =>
    reasonCode ? [{ key, title, state, reasonCode }] : [],
  );
}

export function gravestTone(...tones: Tone[]): Tone {
  return TONES.find((tone) => tones.includes(tone)) ?? Tone.NEUTRAL;
}

/** When the first of the parts goes, or went, out of date. */
export function firstStaleAt(parts: readonly EvidencePart[]): Date | null {
  const [first] = parts.flatMap((part) => part.staleAt ?? []).sort();
  return first === undefined ? null : new Date(first);
}
