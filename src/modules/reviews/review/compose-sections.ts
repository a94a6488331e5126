import { byGravity, firstStaleAt, gravestTone, type EvidencePart } from '../evidence/evidence-part';
import { EvidenceDimensionKey } from '../evidence/evidence-snapshot.entity';
import { ReviewSectionKey } from './tenant-review.entity';

/** The first dimension of a section gives it its title and headline. */
const SOURCES: Record<ReviewSectionKey, EvidenceDimensionKey[]> = {
  BACKUPS: [EvidenceDimensionKey.BACKUP_HEALTH],
  DRIFT: [EvidenceDimensionKey.DRIFT, EvidenceDimensionKey.FINDINGS],
  ACCEPTED_RISKS: [EvidenceDimensionKey.EXCEPTIONS],
  RECOVERY: [EvidenceDimensionKey.RESTORE_HISTORY],
  COVERAGE: [EvidenceDimensionKey.COVERAGE],
  OPERATIONS: [EvidenceDimensionKey.OPERATIONS],
};

/** A section is as weak as the weakest of its dimensions. */
export function composeSections(
  dimensions: readonly EvidencePart<EvidenceDimensionKey>[],
): EvidencePart<ReviewSectionKey>[] {
  return Object.values(ReviewSectionKey).map((key) => {
    const parts = dimensions.filter((dimension) => SOURCES[key].includes(dimension.key));
    const [lead] = parts;
    const [weakest] = byGravity(parts);
    if (!lead || !weakest) throw new Error(`The snapshot has no dimension for ${key}.`);
    return {
      ...lead,
      key,
      state: weakest.state,
      reasonCode: weakest.reasonCode,
      isWhole: parts.every((part) => part.isWhole),
      restsOnImport: parts.some((part) => part.restsOnImport),
      staleAt: firstStaleAt(parts)?.toISOString() ?? null,
      tone: gravestTone(...parts.map((part) => part.tone)),
      detail: parts.flatMap((part) => part.detail || []).join(' '),
      figures: parts.flatMap((part) => part.figures),
    };
  });
}
