import { isGranted, KEPT_KEYS, secretSlotsOf, withSecrets } from '../../../intune';
import { portableSecrets } from '../../../intune';
import type { PolicySnapshot, PolicyType, SettingChange, UnknownSetting } from '../../../intune';
import { listed } from '../../../platform/wording';
import type { RestoreItem } from '../items/restore-item.entity';
import { blocker, warning, type Check } from './checks';
import { isKeptSecret, propertyOf, type Comparison } from './compare';
import type { Target } from './plan-facts';
import { isEnforced } from './safe-state';

export function checkPermissions(type: PolicyType, { grantedPermissions }: Target): Check[] {
  const lacking = type.permissions.write.filter(
    (permission) => grantedPermissions && !isGranted(permission, grantedPermissions),
  );
  if (lacking.length === 0) return [];
  const check = blocker('provider_permission_missing', `Writing it needs ${listed(lacking)}.`);
  return [{ ...check, missingPermissions: lacking }];
}

/** Null unless an update would have to change what Microsoft fixes at creation. */
export function whyNotUpdatable(
  { write }: PolicyType,
  changes: readonly SettingChange[],
): string | null {
  // A type with follow-up calls changes such properties through them.
  const fixed = write.followUps ? [] : write.fixed;
  const changed = fixed.filter((name) => changes.some((change) => propertyOf(change) === name));
  if (changed.length === 0) return null;
  return `Its ${listed(changed)} cannot be changed. Delete it, and restore it again.`;
}

/** For a policy whose content is to be written. */
export function checkContent(
  type: PolicyType,
  source: PolicySnapshot,
  live: PolicySnapshot | null,
): Check[] {
  const checks: Check[] = [];
  const masked = secretSlotsOf(type, withSecrets(type, source.payload, source.secrets))
    .filter((slot) => slot.masked)
    .map((slot) => slot.path);
  if (masked.length > 0) {
    const message = `The backup holds only placeholders for ${listed(masked)}.`;
    const keepsKey = live !== null && masked.every((path) => KEPT_KEYS.includes(path));
    checks.push(
      keepsKey
        ? warning('restore_secret_masked', `${message} The tenant keeps the key that it has.`)
        : blocker('restore_secret_masked', message),
    );
  }
  if (isEnforced(live)) {
    checks.push(
      warning('restore_policy_in_force', 'It is switched on, so the change applies at once.'),
    );
  }
  return checks;
}

/** For a policy whose content is to be written. Names the settings, and never their values. */
export function checkForeignSecrets(item: RestoreItem, source: PolicySnapshot): Check[] {
  const paths = Object.keys(portableSecrets(source));
  if (item.sourceTenantId === item.tenantId || paths.length === 0) return [];
  return [warning('restore_secret_copied', `It gets another tenant's ${listed(paths)}.`)];
}

/** What stays open even if nothing needs writing. */
export function checkShortfall(
  source: PolicySnapshot,
  live: PolicySnapshot | null,
  { unknown, unwritable }: Comparison,
  includeAssignments: boolean,
): Check[] {
  const checks: Check[] = [];
  const kept = unknown.filter((setting) => isKeptSecret(setting, source));
  const uncompared = unknown.filter((setting) => !kept.includes(setting));
  const pathsOf = (settings: UnknownSetting[]): string => listed(settings.map(({ path }) => path));
  if (uncompared.length > 0) {
    checks.push(
      warning('restore_content_uncompared', `It may also differ in ${pathsOf(uncompared)}.`),
    );
  }
  if (kept.length > 0) {
    const message = `Microsoft does not give out ${pathsOf(kept)}, so the tenant keeps what it has.`;
    checks.push(warning('restore_secret_kept', message));
  }
  if (unwritable.length > 0) {
    checks.push(warning('restore_manual_step', `Its ${listed(unwritable)} cannot be written.`));
  }
  if (isEnforced(source) && !isEnforced(live)) {
    checks.push(
      warning('restore_policy_not_enforced', 'It was on in the backup, and is left off.'),
    );
  }
  if (includeAssignments && source.evidence.assignmentCaptureReason === 'read_failed') {
    const message = 'The backup could not read its assignments, so they are left alone.';
    checks.push(warning('restore_assignments_unknown', message));
  }
  return checks;
}
