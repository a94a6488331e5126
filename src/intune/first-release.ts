// Version 0.1.0 stored no checksums, so its versions are checked by the hash that it gave them.
import { findPolicyType } from './catalog/catalog';
import { canonicalText } from './diff';
import { objectsIn, textOf } from './json';
import type { PolicySnapshot } from './snapshot';

/** State that it still took for settings. */
const ONCE_COMPARED =
  /Updates(Paused|PauseExpiryDateTime|RollbackStartDateTime)$|^(totalLicenseCount|releaseDateTime|revokeLicenseActionResults|appTracks)$/;

/** Null for the rare policy of which today's rules cannot give that text. */
export function canonicalTextOfFirstRelease(snapshot: PolicySnapshot): string | null {
  const type = findPolicyType(snapshot.type);
  const { displayName, payload } = snapshot;
  const hasPlaceholder = objectsIn(payload.omaSettings).some(({ omaUri }) =>
    textOf(omaUri)?.includes('%'),
  );
  if (!type || hasPlaceholder || displayName.includes('\uFFFD') || payload.productKey) return null;
  const volatile = type.volatile.filter((property) => !ONCE_COMPARED.test(property));
  return canonicalText(snapshot, { ...type, volatile, hidesEmbeddedSecrets: false });
}
