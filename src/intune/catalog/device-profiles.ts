// What the many subtypes of device configuration hold besides plain settings.
import { CERTIFICATE_LINKS } from './certificate-links';
import { GROUP, TUNNEL_SITE, USER } from './directory-kinds';
import { entriesAt, idsAt, type ReferenceSite } from './reference-sites';

/** Where an update ring stands. Pausing or rolling back is an action, and not a setting. */
export const PROFILE_STATE: readonly string[] = ['feature', 'quality'].flatMap((kind) =>
  [
    'Paused',
    'PauseStartDate',
    'PauseExpiryDateTime',
    'RollbackStartDateTime',
    'WillBeRolledBack',
  ].map((state) => `${kind}Updates${state}`),
);

/** What joins a device to one customer's Defender, log workspace or browser management. */
export const ONBOARDING_VALUES = new RegExp(
  'advancedThreatProtection(O(n|ff)boarding(Blob(Binary)?|Filename)|[/_]O(n|ff)boarding)$' +
    '|^azureOperationalInsightsWorkspace(Id|Key)$|(enrollmenttoken|boardingInfo)$',
  'i',
);

const guidsOnly = { guidsOnly: true };
const KIOSK_APPS = 'kioskProfiles.appConfiguration';

export const PROFILE_REFERENCES: readonly ReferenceSite[] = [
  ...CERTIFICATE_LINKS.map(({ property }) => idsAt(`${property}.id`, 'deviceConfigurations')),
  idsAt('perAppVPNProfileId', 'deviceConfigurations'),
  idsAt('microsoftTunnelSiteId', TUNNEL_SITE),
  idsAt('kioskModeManagedAppId', 'mobileApps', guidsOnly),
  entriesAt(
    'kioskProfiles.userAccountsConfiguration',
    idsAt('groupId', GROUP),
    idsAt('userId', USER),
  ),
  entriesAt(`${KIOSK_APPS}.apps`, idsAt('appId', 'mobileApps', guidsOnly)),
  idsAt(`${KIOSK_APPS}.uwpApp.appId`, 'mobileApps', guidsOnly),
];
