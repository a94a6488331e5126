import { DestinationKind } from '../../navigation';
import { instruction, link, misconfigured, prerequisite, type StepTemplate } from '../translation';

const atConnection = (label: string): StepTemplate =>
  link(label, DestinationKind.TENANT_CONNECTION);

const renew = [
  instruction('Add a new secret or certificate to the app registration'),
  atConnection('Connect the tenant with it'),
] as const;

/** What TenantAtlas itself knows to be wrong with a connection. */
export const connectionReasons = {
  connection_unchecked: prerequisite(
    'Connection has not been checked',
    'No check has shown whether its credentials work.',
    atConnection('Verify the connection'),
  ),
  connection_credential_expiring: prerequisite(
    'Credential expires soon',
    'Once it has expired, nothing can be read from this tenant.',
    ...renew,
  ),
  connection_credential_expired: misconfigured(
    'Credential is past its expiry',
    'Microsoft does not accept a secret or a certificate after that date.',
    ...renew,
    instruction("Or correct the secret's date of expiry"),
  ),
  connection_credential_kept: misconfigured(
    'New credentials were not taken',
    'The new credentials did not work, so the earlier ones, which still do, stay in use.',
    atConnection('Connect the tenant again with credentials that work'),
  ),
  schedule_not_connected: prerequisite(
    'Schedule has no connection',
    'A backup schedule is enabled, but the tenant has no connection to Microsoft, so it cannot run.',
    atConnection('Connect the tenant'),
    link('Or disable the schedule', DestinationKind.BACKUP_SCHEDULES_INDEX),
  ),
};
