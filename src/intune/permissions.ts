import type { PolicyType } from './catalog/policy-type';

/** Lets a backup store the names of the groups that policies are assigned to. */
export const GROUP_PERMISSION = 'Group.Read.All';

/** Whether the granted application permissions include this one, or one that contains it. */
export function isGranted(permission: string, granted: readonly string[]): boolean {
  const broader = permission === GROUP_PERMISSION ? ['Directory.Read.All'] : [];
  return [permission, ...broader].some(
    (name) => granted.includes(name) || granted.includes(name.replace('.Read.', '.ReadWrite.')),
  );
}

export function permissionsToRead(types: readonly PolicyType[]): string[] {
  return [...new Set([...types.flatMap((type) => type.permissions.read), GROUP_PERMISSION])].sort();
}
