/** A collection below an object. */
export interface Navigation {
  pageSize?: number;
  /** A direct GET answers 400; only `$expand` gives it. */
  expandOnly?: boolean;
  /** `$expand` gives an empty list, whatever there is. */
  expandsEmpty?: boolean;
}

export interface Collection {
  path: string;
  /** The `DeviceManagement…` permission family that guards it. */
  area: string;
  navigations: Record<string, Navigation>;
}

const assignments: Navigation = {};

function collection(
  path: string,
  area: string,
  navigations: Collection['navigations'],
): Collection {
  return { path, area, navigations };
}

export const COLLECTIONS: readonly Collection[] = [
  collection('deviceManagement/configurationPolicies', 'Configuration', {
    settings: { pageSize: 25 },
    assignments: { expandsEmpty: true },
  }),
  collection('deviceManagement/deviceConfigurations', 'Configuration', { assignments }),
  collection('deviceManagement/deviceCompliancePolicies', 'Configuration', {
    assignments,
    scheduledActionsForRule: { expandOnly: true },
  }),
  ...['ios', 'android', 'windows'].map((platform) =>
    collection(`deviceAppManagement/${platform}ManagedAppProtections`, 'Apps', {
      assignments,
      apps: {},
    }),
  ),
  collection('deviceManagement/windowsDriverUpdateProfiles', 'Configuration', { assignments }),
  collection('deviceManagement/assignmentFilters', 'Configuration', {}),
  collection('deviceManagement/roleScopeTags', 'RBAC', { assignments: { expandsEmpty: true } }),
];

export function collectionNamed(name: string): Collection {
  const found = COLLECTIONS.find(({ path }) => path.endsWith(`/${name}`));
  if (!found) throw new Error(`The simulator has no collection called ${name}.`);
  return found;
}
