// Checks on a policy that was not read from the tenant that it goes into.
import { embeddedIds, findPolicyType, idsIn, isSid, referenceOf } from '../../../intune';
import { tenantBoundKeys, textsIn } from '../../../intune';
import type { EmbeddedId, PolicySnapshot, SettingChange } from '../../../intune';
import { listed } from '../../../platform/wording';
import { warning, type Check } from './checks';

/** The Defender connector fills in each tenant's package by itself. */
const FROM_CONNECTOR = 'advancedThreatProtectionAutoPopulateOnboardingBlob';

/** Such as OneDrive's folder move, in the settings catalog or an administrative template. */
const TAKES_DIRECTORY_ID = /kfm|tenantid|tenantlist|^presentationValues$/i;

/** Warns of what is left out, unless the tenant has its own. */
export function checkTenantBound(original: PolicySnapshot, live: PolicySnapshot | null): Check[] {
  const present = live ? tenantBoundKeys(live) : [];
  const isFilledIn = (key: string): boolean =>
    original.payload[FROM_CONNECTOR] === true && /onboarding/i.test(key);
  const lacking = tenantBoundKeys(original).filter(
    (key) => !present.includes(key) && !isFilledIn(key),
  );
  if (lacking.length === 0) return [];
  return [warning('restore_tenant_value_left_out', `It is written without ${listed(lacking)}.`)];
}

/** Warns of each id that nothing accounts for, if it replaces a value or is likely a tenant's. */
export function checkUntracedIds(
  source: PolicySnapshot,
  live: PolicySnapshot | null,
  changes: readonly SettingChange[],
  directoryId: string,
): Check[] {
  const type = findPolicyType(source.type);
  const known = new Set([
    directoryId,
    ...(live ? embeddedIds(type, live) : []).map(({ id }) => id),
  ]);
  const untraced = embeddedIds(type, source).filter(
    (found) => !found.isBraced && !known.has(found.id) && !referenceOf(found, source.references),
  );
  const paths = changes
    .filter((change) =>
      untraced.some(
        (found) =>
          writes(change, found, source) &&
          (change.kind === 'CHANGED' || isSid(found) || TAKES_DIRECTORY_ID.test(found.place)),
      ),
    )
    .map(({ path }) => path);
  return paths.map((path) =>
    warning('restore_foreign_id', `${path} gets an id that may mean nothing in this tenant.`),
  );
}

function writes(
  { path, after }: SettingChange,
  { id }: EmbeddedId,
  { secrets }: PolicySnapshot,
): boolean {
  const texts = [secrets[path] ?? '', ...textsIn(after)];

  return texts.some((text) => idsIn(text).some((found) => found.id === id));
}
