import { listed } from '../../platform/wording';
import { DestinationKind } from '../navigation';
import { link, prerequisite, type Translation } from './translation';

/** The reason for missing Graph permissions. It is worded generally if none is given. */
export function permissionMissing(permissions: readonly string[]): Translation {
  const names = listed(permissions);
  const effect = names.includes('ReadWrite')
    ? 'Microsoft refuses whatever needs that.'
    : 'What it could not read is unknown, not empty.';
  return prerequisite(
    'Permission is missing',
    `The app lacks ${names || 'a Microsoft Graph permission'}. ${effect}`,
    link(`Grant ${names || 'the missing permissions'}`, DestinationKind.TENANT_CONNECTION),
  );
}
