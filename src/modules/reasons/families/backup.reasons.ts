import { DestinationKind } from '../../navigation';
import { instruction, link, misconfigured, prerequisite, transient } from '../translation';

export const backupReasons = {
  capture_incomplete: transient(
    'Policy was read only in part',
    'Some of its settings are missing, so it cannot be restored as it was.',
    link('Review the backup and take another', DestinationKind.BACKUP_SETS_INDEX),
  ),
  import_file_unreadable: misconfigured(
    'File could not be read',
    'A file of the export is damaged. The policy in it is unknown, not deleted.',
    instruction('Export the named file again and repeat the import'),
  ),
  import_unreadable: misconfigured(
    'Export could not be opened',
    'The upload is damaged, or is neither a zip archive nor a policy file. Nothing was imported.',
    instruction('Zip the export again and repeat the import'),
  ),
  import_limit_exceeded: misconfigured(
    'Export is too large',
    "The export is past a limit, which the run's failures name. Nothing was imported.",
    instruction('Remove what the failure names, or split the export, and repeat the import'),
  ),
  import_no_policies: prerequisite(
    'No policies in the export',
    'None of the files could be recognised as a policy, so no backup was made.',
    instruction('Check that this is the folder that the export tool wrote'),
  ),
};
