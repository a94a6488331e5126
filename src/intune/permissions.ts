import type { PolicyType } from './catalog/policy-type';

/** Lets a backup store the names of the groups that policies are assigned to. */
export const GROUP_PERMISSION = 'Group.Read.All';

const SERVE_AS_WELL = new Map([
  [GROUP_PERMISSION, ['GroupMember.Read.All', 'Directory.Read.All']],
  ['User.Read.All', ['Directory.Read.All']],
]);

/** Whether the granted application permissions include this one, or one that serves as well. */
export function isGranted(permission: string, granted: readonly string[]): boolean {
  const others = SERVE_AS_WELL.get(permission) ?? [];
  return [permission, ...others].some(
    (name) => granted.includes(name) || granted.includes(name.replace('.Read.', '.ReadWrite.')),
  );
}

export function permissionsToRead(types: readonly PolicyType[]): string[] {
  return [...new Set([...types.flatMap((type) => type.permissions.read), GROUP_PERMISSION])].sort();
}
