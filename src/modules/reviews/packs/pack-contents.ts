import { Tone } from '../../core';
import { translationOf } from '../../reasons';
import { firstStaleAt, partAt, type EvidencePart } from '../evidence/evidence-part';
import type { EvidenceTables } from '../evidence/evidence-tables';
import type { ReviewSectionKey, TenantReview } from '../review/tenant-review.entity';
import { markingOf } from '../truth/review-truth';
import type { ReviewPackMarking } from './review-pack.entity';

export interface PackSection extends EvidencePart<ReviewSectionKey> {
  /** Why its evidence is not complete. */
  caveat: string | null;
  note: string | null;
}

/** All that a pack's files are made from. Times are ISO 8601. */
export interface PackContents {
  tenantName: string;
  providerName: string;
  marking: ReviewPackMarking;
  title: string;
  summary: string | null;
  evidenceTakenAt: string;
  evidenceStaleAt: string;
  publishedBy: string | null;
  publishedAt: string | null;
  generatedAt: string;
  sections: PackSection[];
  tables: EvidenceTables;
}

export interface Face {
  label: string;
  tone: Tone;
  /** Null where there is nothing to warn of. */
  warning: string | null;
}

export const FACES: Record<ReviewPackMarking, Face> = {
  PUBLISHED: { label: 'Published', tone: Tone.INFO, warning: null },
  OUT_OF_DATE: {
    label: 'Out of date',
    tone: Tone.WARNING,
    warning: 'This review was published, but its evidence has aged. It is a record of the past.',
  },
  DRAFT: {
    label: 'Draft',
    tone: Tone.WARNING,
    warning: 'This review has not been published and may still change. Not for the customer.',
  },
  INTERNAL_ONLY: {
    label: 'Internal only',
    tone: Tone.DANGER,
    warning:
      'Evidence is missing or stale, so this review cannot be published. Not for the customer.',
  },
  SUPERSEDED: {
    label: 'Superseded',
    tone: Tone.DANGER,
    warning: 'Another review has been published in place of this one. Do not rely on it.',
  },
};

export function packContents(
  names: Pick<PackContents, 'tenantName' | 'providerName'>,
  review: TenantReview,
  tables: EvidenceTables,
  now: Date,
): PackContents {
  const sections = review.frozenSections.map((frozen) => {
    const part = partAt(frozen, now);
    const caveat = part.reasonCode && translationOf(part.reasonCode).explanation;
    return { ...part, caveat, note: review.notes[part.key] ?? null };
  });
  return {
    ...names,
    marking: markingOf(review, now),
    title: review.title,
    summary: review.summary,
    evidenceTakenAt: review.evidenceTakenAt.toISOString(),
    evidenceStaleAt: (firstStaleAt(sections) ?? review.evidenceTakenAt).toISOString(),
    publishedBy: review.publishedBy,
    publishedAt: review.publishedAt?.toISOString() ?? null,
    generatedAt: now.toISOString(),
    sections,
    tables,
  };
}
