// What the many subtypes of device configuration hold besides plain settings.
import { CERTIFICATE_LINKS } from './certificate-links';
import { idsAt, type ReferenceSite } from './reference-sites';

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

/** The package that joins a device to one tenant's Defender, as each kind of policy names it. */
export const DEFENDER_PACKAGES =
  /advancedThreatProtection(O(n|ff)boarding(Blob|Filename)|[/_]O(n|ff)boarding)$/i;

export const PROFILE_REFERENCES: readonly ReferenceSite[] = [
  ...CERTIFICATE_LINKS.map(({ property }) => idsAt(`${property}.id`, 'deviceConfigurations')),
];
