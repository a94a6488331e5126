import { COLLECTIONS, type Collection } from './collections';
import { graphError, intuneError, type Answer } from './protocol';

type Access = 'read' | 'write';
type Guarded = Pick<Collection, 'area' | 'key'>;

function rolesNeeded({ area, key }: Guarded, access: Access): string[] {
  if (area !== 'Policy') {
    return [`DeviceManagement${area}.${access === 'read' ? 'Read' : 'ReadWrite'}.All`];
  }
  if (access === 'read') return ['Policy.Read.All'];
  const forApplications = key === 'conditionalAccessPolicies' ? ['Application.Read.All'] : [];
  return ['Policy.Read.All', 'Policy.ReadWrite.ConditionalAccess', ...forApplications];
}

function allRoles(access: Access): string[] {
  const roles = COLLECTIONS.flatMap((collection) => rolesNeeded(collection, access));
  return [...new Set(roles), 'Group.Read.All', 'User.Read.All'];
}

export const READ_ROLES = allRoles('read');
export const READ_WRITE_ROLES = allRoles('write');

export function holds(roles: readonly string[], role: string): boolean {
  return roles.includes(role) || roles.includes(role.replace('.Read.', '.ReadWrite.'));
}

export function directoryDenial(): Answer {
  return graphError(403, 'Authorization_RequestDenied', 'Insufficient privileges.');
}

export function denialOf(
  guarded: Guarded,
  access: Access,
  roles: readonly string[],
): Answer | undefined {
  const missing = rolesNeeded(guarded, access).find((role) => !holds(roles, role));
  if (missing === undefined) return undefined;
  return guarded.area === 'Policy'
    ? graphError(403, 'AccessDenied', 'The required scopes are missing in the token.')
    : intuneError(403, 'Forbidden', `The application needs ${missing}.`);
}
