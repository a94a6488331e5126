import { digestOf, fingerprintOf, type RestoreScope } from '../scope/restore-scope';
import type { PlanBasis } from './plan-basis';

export interface PreviewBasis extends PlanBasis {
  /** By scope fingerprint, a digest of what the first preview of that scope showed. */
  firstShown: Record<string, string>;
  /** A digest of what this preview shows, unless the first of its scope showed the same. */
  departure: string | null;
}

export function asPreview(
  basis: PlanBasis,
  shown: string,
  earlier: PreviewBasis | null,
): PreviewBasis {
  const firstShown = { [basis.fingerprint]: shown, ...earlier?.firstShown };
  const departure = firstShown[basis.fingerprint] === shown ? null : shown;
  return { ...basis, firstShown, departure };
}

/**
 * A scope's own fingerprint stands for its first preview, and any other preview gets another. So
 * no fingerprint ever confirms two previews that differ.
 */
export function withPreview(fingerprint: string, preview: PreviewBasis | null): string {
  const departure = preview?.fingerprint === fingerprint ? preview.departure : null;
  return departure ? digestOf([fingerprint, departure]) : fingerprint;
}

/** What a person hands back to show which scope and which preview they have read. */
export function fingerprintToConfirm(restore: {
  tenantId: string;
  scope: RestoreScope;
  previewBasis: PreviewBasis | null;
}): string {
  return withPreview(fingerprintOf(restore), restore.previewBasis);
}
