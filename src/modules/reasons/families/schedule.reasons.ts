import { DestinationKind } from '../../navigation';
import { diagnostic, informational, link, misconfigured, transient } from '../translation';

const SCHEDULES = DestinationKind.BACKUP_SCHEDULES_INDEX;

export const scheduleReasons = {
  unknown_policy_type: misconfigured(
    'Schedule names an unknown policy type',
    'This version of TenantAtlas does not know a type that the schedule asks for, so that type ' +
      'was not backed up.',
    link("Correct the schedule's policy types", SCHEDULES),
  ),
  schedule_overlap: transient(
    'Previous run had not ended',
    'A schedule never runs twice at once, so this slot was skipped.',
    link("Check the schedule's previous run", SCHEDULES),
  ),
  schedule_slot_missed: transient(
    'Scheduled time was missed',
    'No worker was running at the time, or the tenant or workspace was archived. Missed backups ' +
      'are not made up for.',
    link('Run the schedule now', SCHEDULES),
    diagnostic('Check that a worker is running'),
  ),
  schedule_deleted: informational(
    'Schedule was deleted',
    'The schedule was deleted while this run was waiting, so no backup was made.',
  ),
};
