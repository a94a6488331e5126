import { DestinationKind } from '../../navigation';
import {
  informational,
  instruction,
  link,
  misconfigured,
  prerequisite,
  transient,
} from '../translation';

const { BACKUP_SETS_INDEX, BACKUP_SCHEDULES_INDEX, RESTORE_RUNS } = DestinationKind;

const backUp = link(
  'Take a backup of all types, or import a newer export that holds them',
  BACKUP_SETS_INDEX,
);

/** The reasons of backup health, and why an item holds no assignments. */
export const backupHealthReasons = {
  no_backup_basis: prerequisite(
    'No usable backup',
    'The tenant has no completed backup to restore from.',
    link('Take a backup, or import an export', BACKUP_SETS_INDEX),
  ),
  latest_backup_stale: prerequisite(
    'Latest backup is stale',
    'Some or all policy types were last read before the freshness window.',
    backUp,
  ),
  latest_backup_degraded: misconfigured(
    'Latest backup is degraded',
    'The latest reading of some policy type is incomplete, or holds something that is broken.',
    link('Mend what the backup names, then take another', BACKUP_SETS_INDEX),
  ),
  policies_lost: misconfigured(
    'Many policies are gone',
    'At least three policies, and a fifth of those that the tenant had, are gone, at once or within a week.',
    link('Restore them and take another backup', RESTORE_RUNS),
    instruction('Or dismiss the run that counted them, if they were meant to go'),
  ),
  no_full_backup: prerequisite(
    'Only some policy types are backed up',
    'No backup of this connected tenant has been asked for every type.',
    link('Take a backup of all types', BACKUP_SETS_INDEX),
  ),
  schedule_follow_up: misconfigured(
    'Backup schedules need follow-up',
    'An enabled schedule is overdue, fell short in its last run or has never succeeded.',
    link('Mend the cause and run the schedule, or disable it', BACKUP_SCHEDULES_INDEX),
  ),
  not_assignable: informational(
    'Type has no assignments',
    'Policies of this type are not assigned.',
  ),
  not_in_export: informational('Export holds no assignments', 'A restore leaves them as they are.'),
  separate_role_assignments: informational(
    'Role assignments are held apart',
    'They are backed up as a type of their own.',
  ),
  read_failed: transient(
    'Assignments could not be read',
    'It is unknown whom the policy is assigned to.',
    link('Take another backup', BACKUP_SETS_INDEX),
  ),
  group_lookup_failed: prerequisite(
    'Groups could not be looked up',
    'The names of the assigned groups are unknown, and so is whether they still exist.',
    link(
      'Check that the app has Group.Read.All, then take another backup',
      DestinationKind.TENANT_CONNECTION,
    ),
  ),
};
