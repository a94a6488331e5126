import { alertReasons } from './families/alert.reasons';
import { backupHealthReasons } from './families/backup-health.reasons';
import { backupReasons } from './families/backup.reasons';
import { baselineReasons } from './families/baseline.reasons';
import { connectionReasons } from './families/connection.reasons';
import { governanceReasons } from './families/governance.reasons';
import { inventoryReasons } from './families/inventory.reasons';
import { operationsReasons } from './families/operations.reasons';
import { providerReasons } from './families/provider.reasons';
import { recoveryReasons } from './families/recovery.reasons';
import { restoreSafetyReasons } from './families/restore-safety.reasons';
import { restoreReasons } from './families/restore.reasons';
import { reviewReasons } from './families/review.reasons';
import { scheduleReasons } from './families/schedule.reasons';
import { verificationReasons } from './families/verification.reasons';
import { fallbackFor } from './fallback';
import { permissionMissing } from './permission-missing';
import { NextStepKind, ReasonDomain } from './reason.type';
import type { Translation } from './translation';

const FAMILIES = [
  { key: 'operations_reasons', domain: ReasonDomain.OPERATIONS, reasons: operationsReasons },
  { key: 'provider_reasons', domain: ReasonDomain.PROVIDER, reasons: providerReasons },
  { key: 'verification_reasons', domain: ReasonDomain.VERIFICATION, reasons: verificationReasons },
  { key: 'backup_reasons', domain: ReasonDomain.BACKUP, reasons: backupReasons },
  { key: 'inventory_reasons', domain: ReasonDomain.INVENTORY, reasons: inventoryReasons },
  { key: 'schedule_reasons', domain: ReasonDomain.SCHEDULE, reasons: scheduleReasons },
  { key: 'restore_reasons', domain: ReasonDomain.RESTORE, reasons: restoreReasons },
  { key: 'baseline_reasons', domain: ReasonDomain.BASELINE, reasons: baselineReasons },
  {
    key: 'connection_reasons',
    domain: ReasonDomain.TENANT_OPERABILITY,
    reasons: connectionReasons,
  },
  { key: 'backup_health_reasons', domain: ReasonDomain.BACKUP, reasons: backupHealthReasons },
  { key: 'restore_safety_reasons', domain: ReasonDomain.RESTORE, reasons: restoreSafetyReasons },
  { key: 'recovery_reasons', domain: ReasonDomain.RESTORE, reasons: recoveryReasons },
  { key: 'governance_reasons', domain: ReasonDomain.BASELINE, reasons: governanceReasons },
  { key: 'review_reasons', domain: ReasonDomain.REVIEW, reasons: reviewReasons },
  { key: 'alert_reasons', domain: ReasonDomain.ALERT, reasons: alertReasons },
] as const;

type KeysOfEach<Reasons> = Reasons extends object ? keyof Reasons : never;

/** Code that emits a reason must use this type, so what it emits cannot fall back. */
export type ReasonCode = KeysOfEach<(typeof FAMILIES)[number]['reasons']>;

/** A family keeps the codes that one feature emits. These are mended somewhere else. */
const MENDED_ELSEWHERE: Partial<Record<ReasonCode, ReasonDomain>> = {
  run_initiator_not_allowed: ReasonDomain.ACCESS,
  restore_not_authorised: ReasonDomain.ACCESS,
  run_tenant_archived: ReasonDomain.TENANT_OPERABILITY,
  run_workspace_archived: ReasonDomain.TENANT_OPERABILITY,
  restore_writes_disabled: ReasonDomain.TENANT_OPERABILITY,
  provider_connection_missing: ReasonDomain.TENANT_OPERABILITY,
  baseline_snapshot_replaced: ReasonDomain.BASELINE,
};

export interface RegisteredReason extends Translation {
  code: string;
  domain: ReasonDomain;
  /** Null for a code that fell back. */
  familyKey: string | null;
}

export const REGISTERED_REASONS: readonly RegisteredReason[] = FAMILIES.flatMap((family) =>
  Object.entries<Translation>(family.reasons).map(([code, translation]) => ({
    ...translation,
    code,
    domain: MENDED_ELSEWHERE[code as ReasonCode] ?? family.domain,
    familyKey: family.key,
  })),
);

const BY_CODE = new Map(REGISTERED_REASONS.map((reason) => [reason.code, reason]));

/** Given the permissions that are missing, the reason for a missing permission names them. */
export function translationOf(
  code: string,
  missingPermissions?: readonly string[] | null,
): RegisteredReason {
  const reason = BY_CODE.get(code) ?? { ...fallbackFor(code), code, familyKey: null };
  const canName = code === 'provider_permission_missing' && missingPermissions?.length;
  return canName ? { ...reason, ...permissionMissing(missingPermissions) } : reason;
}

/** A reason's steps as sentences, for a surface that has room for text alone. */
export function stepsOf(code: string, missingPermissions?: readonly string[] | null): string {
  const { steps } = translationOf(code, missingPermissions);
  return steps
    .flatMap(({ kind, label }) => (kind === NextStepKind.DIAGNOSTIC_ONLY ? [] : `${label}.`))
    .join(' ');
}
