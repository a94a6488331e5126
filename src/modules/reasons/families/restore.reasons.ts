import { DestinationKind } from '../../navigation';
import { informational, instruction, link, misconfigured } from '../translation';
import { prerequisite, transient } from '../translation';

const restoreAgain = link(
  'Prepare a new restore, and review its preview',
  DestinationKind.RESTORE_RUNS,
);
const leaveOut = instruction("Or leave the policy out of the restore's scope");

export const restoreReasons = {
  restore_writes_disabled: prerequisite(
    'Writes are off',
    'Writes to this tenant were turned off, so the restore stopped.',
    instruction('Have a manager turn writes on, then prepare a new restore'),
  ),
  restore_not_authorised: prerequisite(
    'No longer allowed to restore',
    'The person who confirmed the restore lost the right to before it ran.',
    instruction('Have a manager prepare and confirm a new restore'),
  ),
  restore_draft_changed: informational(
    'Restore has moved on',
    'The restore was changed, executed or deleted before this run could finish.',
  ),
  restore_interrupted: transient(
    'Restore broke off',
    'The run ended before the restore had finished.',
    restoreAgain,
  ),
  restore_target_unreadable: prerequisite(
    'Tenant could not be read',
    'Part of the tenant could not be read, so what the restore would overwrite is unknown.',
    link('Check the connection, then run the checks again', DestinationKind.TENANT_CONNECTION),
  ),
  restore_target_gone: misconfigured(
    'Policy has been deleted',
    'The policy that was to be overwritten is no longer in the tenant.',
    instruction('Restore it from a backup if it is still wanted'),
  ),
  restore_directory_changed: misconfigured(
    'Prepared for another directory',
    'The tenant stood for another directory when this was prepared, so its ids mean nothing now.',
    instruction('Delete this draft, or connect the tenant to its former directory'),
  ),
  restore_ownership_unproven: misconfigured(
    "May be someone else's policy",
    'A policy of this name has appeared, and nothing shows that the restore created it.',
    instruction('Look at that policy in Intune, delete it if it is a leftover, and restore again'),
  ),
  restore_kind_mismatch: misconfigured(
    'Policy is of another kind',
    'The policy to overwrite has another subtype or platform, which cannot be changed.',
    instruction('Delete that policy in Intune, and restore this one beside it'),
  ),
  restore_name_ambiguous: misconfigured(
    'Name is ambiguous',
    'Several policies share this name, so the wrong one could be overwritten.',
    instruction('Rename or delete the duplicates in Intune'),
    leaveOut,
  ),
  restore_name_repeated: misconfigured(
    'Name is used more than once',
    'Several policies in the restore have the same name.',
    instruction('Check that each of them is wanted'),
  ),
  restore_matched_by_name: misconfigured(
    'Matched by name alone',
    'Only its name says that the policy in the tenant is this one.',
    instruction('Check its changes in the preview'),
  ),
  restore_group_unresolved: prerequisite(
    'Group not found',
    'A group that the policy was assigned to is not in the tenant.',
    instruction('Create the group or map it, then restore the policy again'),
  ),
  restore_group_skipped: informational('Group skipped', 'The group mapping leaves this group out.'),
  restore_exclusion_unresolved: prerequisite(
    'Exclusion cannot be kept',
    'Something that the policy excludes is not in the tenant. Dropping it would widen the policy.',
    instruction('Create what is excluded, or map it to its counterpart'),
    leaveOut,
  ),
  restore_exclusion_removed: misconfigured(
    'Exclusion is removed',
    'The policy has an exclusion that the restore takes away, so it will reach further.',
    instruction('Check that what is excluded now may get the policy'),
  ),
  restore_reach_changed: misconfigured(
    'Filter or location changes',
    'A filter or location that is in use is taken away or redefined, which changes who is reached.',
    instruction('Check its changes in the preview'),
  ),
  restore_selector_differs: misconfigured(
    'Filter or location may select others',
    "The policy will use the tenant's filter or location, which is not known to match the original.",
    instruction("Check the tenant's filter or location, or add the original to the restore"),
  ),
  restore_filter_unresolved: prerequisite(
    'Filter not found',
    "An assignment's filter is not in the tenant. Dropping it would widen the policy.",
    instruction('Add the filter to the restore, or create one of the same name'),
    instruction('Or restore without assignments'),
  ),
  restore_scope_tag_unresolved: prerequisite(
    'Scope tag not found',
    'A scope tag of the policy is not in the tenant, so some administrators may not see the policy.',
    instruction('Restore or create the scope tag, then restore the policy again'),
  ),
  restore_reference_unresolved: prerequisite(
    'Dependency not found',
    'The policy refers to something that is not in the tenant.',
    instruction('Add it to the restore, create it or map it'),
    leaveOut,
  ),
  restore_reference_ambiguous: misconfigured(
    'Dependency is ambiguous',
    'Several objects in the tenant have the name of something that the policy refers to.',
    instruction('Map the group by hand, or rename the duplicates'),
  ),
  restore_reference_dropped: informational(
    'Dead reference is dropped',
    'The policy names something that its tenant no longer has, and is written without it.',
  ),
  restore_reference_replaced: informational(
    'Reference goes to a namesake',
    'What the policy named has been deleted, and another object of that name takes its place.',
  ),
  restore_baseline_outdated: misconfigured(
    'Baseline names something deleted',
    'The baseline asks for something that has been deleted since, which no restore can bring back.',
    instruction('Capture the baseline again once the restore has ended'),
  ),
  restore_too_large: misconfigured(
    'Restore is too large',
    'Its policies together are larger than one restore can hold.',
    instruction('Restore fewer policies at a time'),
  ),
  restore_foreign_id: misconfigured(
    'An id may belong to another tenant',
    'A setting holds an id that could not be traced to anything, and is written as it is.',
    instruction("Check the named setting in Intune, and put in this tenant's own id"),
  ),
  restore_tenant_value_left_out: misconfigured(
    "Another tenant's value is left out",
    'A token, account or onboarding package belongs to one tenant, and is never sent to another.',
    instruction("Enter this tenant's own in Intune"),
  ),
  restore_value_not_reset: misconfigured(
    'A setting cannot be reset',
    'The backup lacks a setting that the tenant has, and does not show what its default is.',
    instruction('Reset the named setting in Intune'),
  ),
  restore_dependency_failed: transient(
    'Dependency was not restored',
    'Something that the policy needs could not be put in place first.',
    restoreAgain,
  ),
  restore_content_missing: misconfigured(
    'Backup lacks the settings',
    'The backup does not hold the whole policy, and writing part of it could wipe the rest.',
    link('Choose a backup that holds it whole', DestinationKind.BACKUP_SETS_INDEX),
    leaveOut,
  ),
  restore_content_uncompared: misconfigured(
    'Not wholly compared',
    'Part of the policy is unknown in the backup or in the tenant, so it may differ there.',
    instruction('Check the named settings in Intune'),
  ),
  restore_secret_masked: misconfigured(
    'Secret is not in the backup',
    'The backup holds a placeholder where a secret belongs. A placeholder is never written.',
    instruction('Enter the secret by hand in Intune'),
    leaveOut,
  ),
  restore_secret_kept: informational(
    'Secret is left as it is',
    'Microsoft gives this secret to nobody, so it is neither compared nor written.',
  ),
  restore_set_incomplete: misconfigured(
    'Backup is incomplete',
    'The backup could not read some policy type or file, so restoring all of it does not restore all of the tenant.',
    link('Restore what it lacks from another backup', DestinationKind.BACKUP_SETS_INDEX),
  ),
  restore_secret_copied: misconfigured(
    "Another tenant's secret is written",
    "The policy holds a secret of the tenant that it comes from, which this tenant's devices will get.",
    instruction('Check that both tenants are meant to share it'),
    leaveOut,
  ),
  restore_assignments_unknown: misconfigured(
    'Assignments are unknown',
    'The backup could not read the assignments, so the restore leaves them alone.',
    instruction("Check the policy's assignments in Intune"),
  ),
  restore_assignments_left_out: misconfigured(
    'Assignments are left out',
    'Microsoft would not keep the assignments as they are meant, so none of them is written.',
    instruction('Assign the policy by hand in Intune'),
  ),
  restore_not_published: transient(
    'App is not published yet',
    'Intune assigns an app only once it has prepared it, and that took longer than the restore waits.',
    restoreAgain,
  ),
  restore_not_offered: prerequisite(
    'Template does not fit the tenant',
    'The policy is made from a template, setting or field that Microsoft does not offer this tenant.',
    instruction('Make the policy in Intune from a template that the tenant has'),
    leaveOut,
  ),
  restore_may_be_refused: misconfigured(
    'Microsoft may refuse it',
    'The restore will try to write the policy, but cannot tell that Microsoft will take all of it.',
    instruction("Check the item's result, and make by hand any change that is refused"),
  ),
  restore_may_be_migrated: misconfigured(
    'May have moved to the settings catalog',
    'Microsoft moves policies of this type under new ids, so the tenant may still have this one.',
    instruction('Check in Intune that its settings would not be applied twice'),
    leaveOut,
  ),
  restore_value_adapted: misconfigured(
    'A value cannot be written as it was',
    'Microsoft no longer takes a value of the backup, such as a date that has passed.',
    instruction('Check the value that takes its place'),
  ),
  restore_manual_step: misconfigured(
    'Needs an administrator',
    'Microsoft does not let an app write this, whatever permissions it has.',
    instruction("Make the change by hand, from the item's preview"),
  ),
  restore_policy_not_enforced: misconfigured(
    'Conditional Access is left off',
    'A restore never switches a Conditional Access policy on, because that can lock everyone out.',
    instruction("Check the policy's exclusions, then switch it on in Entra"),
  ),
  restore_policy_in_force: misconfigured(
    'Conditional Access policy is in force',
    'Changing a policy that is switched on affects sign-ins at once.',
    instruction('Check in the preview that the emergency accounts stay excluded'),
  ),
  restore_changed_since_preview: transient(
    'Changed since the preview',
    'The tenant is no longer as previewed, so the policy was not overwritten.',
    restoreAgain,
  ),
  restore_changed_since_restore: misconfigured(
    'Changed since the restore',
    'Someone has changed the policy since it was restored, and the undo would lose that.',
    instruction('Check its changes in the preview'),
  ),
  restore_still_in_use: misconfigured(
    'Still in use',
    'Another policy refers to it, so the undo does not remove it.',
    instruction('Remove it by hand once nothing needs it'),
  ),
  restore_reads_back_differently: misconfigured(
    'Reads back differently',
    'Microsoft accepted the policy, but what it now holds is not what was sent.',
    instruction("Review the item's remaining changes, and mend them in Intune"),
  ),
  restore_unverifiable: transient(
    'Could not be verified',
    'Microsoft accepted the policy, but it could not be read back whole.',
    instruction('Check the policy in Intune'),
  ),
};
