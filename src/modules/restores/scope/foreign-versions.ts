// A baseline lends one tenant's settings to others. Its secrets, groups and users stay its own.
import { findPolicyType, GROUP, referencesOf, USER, VIRTUAL_GROUPS } from '../../../intune';
import {
  embeddedIds,
  PRINCIPAL,
  referenceOf,
  secretSlotsOf,
  withGroupId,
  type JsonObject,
} from '../../../intune';
import { refusal, UserErrorCode } from '../../../platform/errors';
import type { Context } from '../../core';
import type { PolicyVersion } from '../../policies';
import type { Tenant } from '../../tenants';
import type { RestoreRun } from '../restore-run.entity';
import type { ScopeEntry } from './prepare-restore';
import type { RestoreScope } from './restore-scope';

export interface Borrowing {
  /** The target, which must be in the caller's scope. */
  tenant: Tenant;
  /** Assignments name the source tenant's groups, so leave them out unless they are the point. */
  includeAssignments: boolean;
  /** That the person knows that another tenant's secrets will be written to the target. */
  acknowledgedSecrets: boolean;
}

/**
 * The tenant that the caller, and whoever else uses the restore, must cover besides the target.
 * It is the target if nothing confidential is taken. The versions come with their content.
 */
export function requireSourceTenant(
  { scope }: Context,
  versions: readonly PolicyVersion[],
  { tenant, includeAssignments, acknowledgedSecrets }: Borrowing,
): string {
  const confidential = versions.filter(
    (version) => version.tenantId !== tenant.id && isConfidential(version, includeAssignments),
  );
  const hidden = confidential.filter((it) => !scope.coversTenant(it.workspaceId, it.tenantId));
  const outOfReach = hidden.find((version) => isConfidential(version, false));
  if (outOfReach) {
    const message =
      `"${outOfReach.displayName}" holds secrets, groups or users of a tenant that your ` +
      'membership does not cover. Ask someone who covers both.';
    throw refusal(UserErrorCode.INVALID_STATE, null, message);
  }
  if (hidden[0]) {
    const message =
      `"${hidden[0].displayName}" is assigned to groups of a tenant that your membership ` +
      'does not cover. Leave assignments out, or ask someone who covers both.';
    throw refusal(UserErrorCode.INVALID_STATE, 'includeAssignments', message);
  }

  const secret = confidential.find(lendsSecrets);
  if (secret && !acknowledgedSecrets) {
    const message =
      `"${secret.displayName}" holds another tenant's secrets. ` +
      `Acknowledge that they will be written to "${tenant.name}".`;
    throw refusal(UserErrorCode.INVALID, 'acknowledgedSecrets', message);
  }
  const [sourceTenantId = tenant.id, ...others] = new Set(confidential.map((it) => it.tenantId));
  if (others.length === 0) return sourceTenantId;
  const message = 'These policies come from several tenants. Restore them one tenant at a time.';
  throw refusal(UserErrorCode.INVALID, null, message);
}

/** Who may see a restore of single versions was settled by what it took when it was prepared. */
export function requireNoNewDisclosure(
  draft: RestoreRun,
  { includeAssignments }: RestoreScope,
  entries: readonly ScopeEntry[],
): void {
  if (draft.scope.includeAssignments || !includeAssignments) return;
  const covered = [draft.tenantId, draft.sourceTenantId];
  if (entries.every(({ sourceTenantId }) => covered.includes(sourceTenantId))) return;
  const message = "To include another tenant's assignments, prepare a new restore with them.";
  throw refusal(UserErrorCode.INVALID_STATE, 'includeAssignments', message);
}

/** A tenant's own onboarding package is never sent to another. */
function lendsSecrets({
  policyType,
  storedPayload = {},
  protectedValueCount,
  evidence,
}: PolicyVersion): boolean {
  const type = findPolicyType(policyType);
  const kept = (type ? secretSlotsOf(type, storedPayload) : []).filter(
    ({ path }) => type?.tenantBound?.test(path) && !evidence.unreadableSecrets.includes(path),
  );
  return protectedValueCount > kept.length;
}

function isConfidential(version: PolicyVersion, includeAssignments: boolean): boolean {
  const { storedPayload: payload = {}, storedAssignments, namedReferences = [] } = version;
  const assignments: JsonObject[] = (includeAssignments ? storedAssignments : null) ?? [];
  const type = findPolicyType(version.policyType);
  const references = [
    ...referencesOf(payload, assignments.map(withGroupId), type),
    ...embeddedIds(type, { payload, assignments }).flatMap(
      (it) => referenceOf(it, namedReferences) ?? [],
    ),
  ];
  return (
    lendsSecrets(version) ||
    references.some(
      ({ kind, id }) => [USER, GROUP, PRINCIPAL].includes(kind) && !VIRTUAL_GROUPS.has(id),
    )
  );
}
