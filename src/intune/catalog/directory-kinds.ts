export const GROUP = 'group';
export const USER = 'user';
export const APPLICATION = 'application';
export const SERVICE_PRINCIPAL = 'servicePrincipal';
export const TERMS_OF_USE = 'termsOfUse';
export const AUTHENTICATION_CONTEXT = 'authenticationContext';
export const APP_CATEGORY = 'appCategory';
export const TUNNEL_SITE = 'tunnelSite';
export const ADMX_DEFINITION = 'admxDefinition';

/** A SID of which it is not known whether it is a group's, a user's or a role's. */
export const PRINCIPAL = 'principal';

/** The directory that an export says it was made in. */
export const DIRECTORY = 'directory';

/** An id whose look-up failed, and that may be any object of the tenant. */
export const UNTRACED = 'untraced';

/** Objects that policies point at, and that no backup holds. */
export interface DirectoryKind {
  label: string;
  /** The collection, below Graph's `/beta`. */
  path: string;
  nameProperty: string;
  /** What reading it takes. A connection that lacks it is complete all the same. */
  permission: string;
  /** For a collection too large to list: the property by which one entry is asked for. */
  key?: 'id' | 'appId';
}

const named = { nameProperty: 'displayName' };
const principals = { ...named, path: 'servicePrincipals', permission: 'Application.Read.All' };
const tokens = 'DeviceManagementServiceConfig.Read.All';

export const DIRECTORY_KINDS: ReadonlyMap<string, DirectoryKind> = new Map(
  Object.entries<DirectoryKind>({
    [GROUP]: { ...named, label: 'Group', path: 'groups', permission: 'Group.Read.All', key: 'id' },
    [USER]: {
      label: 'User',
      path: 'users',
      nameProperty: 'userPrincipalName',
      permission: 'User.Read.All',
      key: 'id',
    },
    [APPLICATION]: { ...principals, label: 'Enterprise application', key: 'appId' },
    [SERVICE_PRINCIPAL]: { ...principals, label: 'Service principal', key: 'id' },
    [TERMS_OF_USE]: {
      ...named,
      label: 'Terms of use',
      path: 'identityGovernance/termsOfUse/agreements',
      permission: 'Agreement.Read.All',
    },
    [AUTHENTICATION_CONTEXT]: {
      ...named,
      label: 'Authentication context',
      path: 'identity/conditionalAccess/authenticationContextClassReferences',
      permission: 'AuthenticationContext.Read.All',
    },
    [APP_CATEGORY]: {
      ...named,
      label: 'App category',
      path: 'deviceAppManagement/mobileAppCategories',
      permission: 'DeviceManagementApps.Read.All',
    },
    [TUNNEL_SITE]: {
      ...named,
      label: 'Tunnel site',
      path: 'deviceManagement/microsoftTunnelSites',
      permission: 'DeviceManagementConfiguration.Read.All',
    },
    vppToken: {
      ...named,
      label: 'Apple VPP token',
      path: 'deviceAppManagement/vppTokens',
      permission: tokens,
    },
    enrollmentToken: {
      label: 'Apple enrollment token',
      path: 'deviceManagement/depOnboardingSettings',
      nameProperty: 'tokenName',
      permission: tokens,
    },
  }),
);
