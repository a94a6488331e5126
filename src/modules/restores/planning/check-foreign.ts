// Checks on a policy that was not read from the tenant that it goes into.
import { embeddedIds, findPolicyType, idsIn, MOST_IDS_TRACED, objectsIn } from '../../../intune';
import { referenceOf, tenantBoundKeys, textsIn, UNTRACED } from '../../../intune';
import type { EmbeddedId, PolicySnapshot, SettingChange } from '../../../intune';
import { listed } from '../../../platform/wording';
import { blocker, warning, type Check } from './checks';

/** Such as OneDrive's folder move, in the settings catalog or an administrative template. */
const TAKES_DIRECTORY_ID = /kfm|tenantid|tenantlist|PassportForWork|^presentationValues$/i;

export interface Transfer {
  /** As the backup has it. */
  original: PolicySnapshot;
  /** As it is to be written. */
  desired: PolicySnapshot;
  live: PolicySnapshot | null;
  changes: readonly SettingChange[];
  directoryId: string;
}

export function checkTransfer(transfer: Transfer): Check[] {
  return [...checkTenantBound(transfer), ...checkUntracedIds(transfer)];
}

function checkTenantBound({ original, desired, live }: Transfer): Check[] {
  const wanted = tenantBoundKeys(original);
  const untouched = live ? tenantBoundKeys(live).filter((key) => key in live.payload) : [];
  const written = [...tenantBoundKeys(desired), ...untouched];
  const lacking = wanted.filter((key) => !written.includes(key));
  const extra = written.filter((key) => !wanted.includes(key));
  const code = 'restore_tenant_value_left_out';
  if (lacking.length > 0 && hasContent(original) && !hasContent(desired)) {
    return [blocker(code, `It holds nothing but another tenant's ${listed(lacking)}.`)];
  }
  return [
    ...(lacking.length > 0 ? [warning(code, `It is written without ${listed(lacking)}.`)] : []),
    ...(extra.length > 0
      ? [warning('restore_value_not_reset', `The tenant keeps its ${listed(extra)}.`)]
      : []),
  ];
}

function hasContent({ payload: { settings, omaSettings } }: PolicySnapshot): boolean {
  return objectsIn(settings ?? omaSettings).length > 0;
}

/** An id in a script is replaced in its own tenant too, if what it names was made anew. */
export function checkSignature({ original, desired, changes }: Transfer): Check[] {
  if (original.payload.enforceSignatureCheck !== true) return [];
  return changes
    .filter(
      ({ path }) =>
        /scriptContent$/i.test(path) && desired.payload[path] !== original.payload[path],
    )
    .map(({ path }) =>
      warning('restore_manual_step', `Its ${path} gets other ids, so it must be signed again.`),
    );
}

/** Warns of each id that nothing accounts for, if it replaces a value or is likely a tenant's. */
function checkUntracedIds({ original, desired, live, changes, directoryId }: Transfer): Check[] {
  const type = findPolicyType(original.type);
  const { references } = original;
  const known = new Set([
    directoryId,
    ...(live ? embeddedIds(type, live) : []).map(({ id }) => id),
  ]);
  const mentions = embeddedIds(type, original);
  const traced = new Set([...new Set(mentions.map(({ id }) => id))].slice(0, MOST_IDS_TRACED));
  for (const { kind, id } of references) if (kind === UNTRACED) traced.delete(id);

  const untraced = mentions.filter(
    (it) => it.form !== 'hex' && !known.has(it.id) && !referenceOf(it, references),
  );
  const isLikely = ({ id, form, place }: EmbeddedId): boolean =>
    form === 'sid' || (form === 'guid' && (!traced.has(id) || TAKES_DIRECTORY_ID.test(place)));
  const all = new Set(untraced.map(({ id }) => id));
  const likely = new Set(untraced.filter(isLikely).map(({ id }) => id));

  return changes
    .filter(({ path, kind, after }) => {
      const texts =
        kind === 'REMOVED' ? [] : [path, desired.secrets[path] ?? '', ...textsIn(after)];
      return texts.flatMap(idsIn).some(({ id }) => (kind === 'CHANGED' ? all : likely).has(id));
    })
    .map(({ path }) =>
      warning('restore_foreign_id', `${path} gets an id that may mean nothing in this tenant.`),
    );
}
