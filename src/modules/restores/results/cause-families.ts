import type { ReasonCode } from '../../reasons';
import { RestoreCauseFamily } from './result.type';

type RestoreCode = Extract<ReasonCode, `restore_${string}`>;

const { EXECUTION_FAILURE, WRITE_GATE_OR_RBAC, PROVIDER_OPERABILITY } = RestoreCauseFamily;
const { MISSING_DEPENDENCY_OR_MAPPING, PAYLOAD_QUALITY } = RestoreCauseFamily;
const { SCOPE_MISMATCH, ITEM_LEVEL_FAILURE } = RestoreCauseFamily;

/** A new restore code does not compile until it has its place here. */
const FAMILIES: Partial<Record<string, RestoreCauseFamily>> = {
  restore_interrupted: EXECUTION_FAILURE,
  restore_draft_changed: EXECUTION_FAILURE,
  restore_writes_disabled: WRITE_GATE_OR_RBAC,
  restore_not_authorised: WRITE_GATE_OR_RBAC,
  restore_target_unreadable: PROVIDER_OPERABILITY,
  restore_group_unresolved: MISSING_DEPENDENCY_OR_MAPPING,
  restore_group_skipped: MISSING_DEPENDENCY_OR_MAPPING,
  restore_exclusion_unresolved: MISSING_DEPENDENCY_OR_MAPPING,
  restore_filter_unresolved: MISSING_DEPENDENCY_OR_MAPPING,
  restore_scope_tag_unresolved: MISSING_DEPENDENCY_OR_MAPPING,
  restore_reference_unresolved: MISSING_DEPENDENCY_OR_MAPPING,
  restore_reference_ambiguous: MISSING_DEPENDENCY_OR_MAPPING,
  restore_reference_dropped: MISSING_DEPENDENCY_OR_MAPPING,
  restore_reference_replaced: MISSING_DEPENDENCY_OR_MAPPING,
  restore_baseline_outdated: MISSING_DEPENDENCY_OR_MAPPING,
  restore_foreign_id: MISSING_DEPENDENCY_OR_MAPPING,
  restore_tenant_value_left_out: MISSING_DEPENDENCY_OR_MAPPING,
  restore_value_not_reset: PAYLOAD_QUALITY,
  restore_selector_differs: MISSING_DEPENDENCY_OR_MAPPING,
  restore_dependency_failed: MISSING_DEPENDENCY_OR_MAPPING,
  restore_content_missing: PAYLOAD_QUALITY,
  restore_content_uncompared: PAYLOAD_QUALITY,
  restore_secret_masked: PAYLOAD_QUALITY,
  restore_secret_kept: PAYLOAD_QUALITY,
  restore_set_incomplete: PAYLOAD_QUALITY,
  restore_assignments_unknown: PAYLOAD_QUALITY,
  restore_too_large: SCOPE_MISMATCH,
  restore_changed_since_preview: SCOPE_MISMATCH,
  restore_changed_since_restore: SCOPE_MISMATCH,
  restore_directory_changed: SCOPE_MISMATCH,
  restore_name_ambiguous: SCOPE_MISMATCH,
  restore_kind_mismatch: SCOPE_MISMATCH,
  restore_ownership_unproven: SCOPE_MISMATCH,
  restore_target_gone: SCOPE_MISMATCH,
  restore_name_repeated: ITEM_LEVEL_FAILURE,
  restore_matched_by_name: ITEM_LEVEL_FAILURE,
  restore_exclusion_removed: ITEM_LEVEL_FAILURE,
  restore_reach_changed: ITEM_LEVEL_FAILURE,
  restore_secret_copied: ITEM_LEVEL_FAILURE,
  restore_assignments_left_out: ITEM_LEVEL_FAILURE,
  restore_not_published: PROVIDER_OPERABILITY,
  restore_not_offered: MISSING_DEPENDENCY_OR_MAPPING,
  restore_may_be_refused: ITEM_LEVEL_FAILURE,
  restore_may_be_migrated: SCOPE_MISMATCH,
  restore_value_adapted: ITEM_LEVEL_FAILURE,
  restore_manual_step: ITEM_LEVEL_FAILURE,
  restore_policy_not_enforced: ITEM_LEVEL_FAILURE,
  restore_policy_in_force: ITEM_LEVEL_FAILURE,
  restore_still_in_use: ITEM_LEVEL_FAILURE,
  restore_reads_back_differently: ITEM_LEVEL_FAILURE,
  restore_unverifiable: ITEM_LEVEL_FAILURE,
  provider_request_rejected: ITEM_LEVEL_FAILURE,
  provider_write_restricted: WRITE_GATE_OR_RBAC,
  run_initiator_not_allowed: WRITE_GATE_OR_RBAC,
} satisfies Record<RestoreCode, RestoreCauseFamily> &
  Partial<Record<ReasonCode, RestoreCauseFamily>>;

/** A code that is neither a restore's nor Microsoft's broke off the run itself. */
export function causeFamilyOf(code: string): RestoreCauseFamily {
  return (
    FAMILIES[code] ?? (code.startsWith('provider_') ? PROVIDER_OPERABILITY : EXECUTION_FAILURE)
  );
}
