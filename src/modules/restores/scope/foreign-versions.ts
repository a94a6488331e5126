// A baseline lends one tenant's settings to others. Its secrets, scripts and people stay its own.
import { embeddedIds, findPolicyType, GROUP, holdsScript, portableSecrets } from '../../../intune';
import { PRINCIPAL, referenceOf, referencesOf, USER, VIRTUAL_GROUPS } from '../../../intune';
import { withGroupId, type PolicySnapshot } from '../../../intune';
import { refusal, UserErrorCode } from '../../../platform/errors';
import type { Context } from '../../core';
import type { PolicyVersion } from '../../policies';
import type { Tenant } from '../../tenants';
import type { RestoreRun } from '../restore-run.entity';
import type { ScopeEntry } from './prepare-restore';
import type { RestoreScope } from './restore-scope';

type Lent = PolicyVersion & { snapshot: PolicySnapshot };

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
 * It is the target if nothing confidential is taken.
 */
export function requireSourceTenant(
  { scope }: Context,
  versions: readonly Lent[],
  { tenant, includeAssignments, acknowledgedSecrets }: Borrowing,
): string {
  const confidential = versions.filter(
    (version) => version.tenantId !== tenant.id && isConfidential(version, includeAssignments),
  );
  const hidden = confidential.filter((it) => !scope.coversTenant(it.workspaceId, it.tenantId));
  const outOfReach = hidden.find((version) => isConfidential(version, false));
  if (outOfReach) {
    const message =
      `"${outOfReach.displayName}" holds secrets, scripts, groups or users of a tenant that your ` +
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

function lendsSecrets({ snapshot }: Lent): boolean {
  return Object.keys(portableSecrets(snapshot)).length > 0;
}

function isConfidential(lent: Lent, includeAssignments: boolean): boolean {
  const { payload, references: known } = lent.snapshot;
  const assignments = (includeAssignments ? lent.snapshot.assignments : null) ?? [];
  const type = findPolicyType(lent.snapshot.type);
  const references = [
    ...referencesOf(payload, assignments.map(withGroupId), type),
    ...embeddedIds(type, { payload, assignments }).flatMap((it) => referenceOf(it, known) ?? []),
  ];
  return (
    // What a damaged copy holds is unknown, and it may yet be put right.
    lent.snapshot.isDamaged === true ||
    lendsSecrets(lent) ||
    holdsScript('', payload) ||
    references.some(
      ({ kind, id }) => [USER, GROUP, PRINCIPAL].includes(kind) && !VIRTUAL_GROUPS.has(id),
    )
  );
}
