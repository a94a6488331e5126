import type { ChildCollection } from './policy-type';

/** How Wi-Fi, VPN and SCEP profiles point at the certificate profiles that they rely on. */
export const CERTIFICATE_LINKS: readonly ChildCollection[] = [
  { property: 'rootCertificate', link: 'one', subtypes: /ScepCertificateProfile$/i },
  {
    property: 'identityCertificate',
    link: 'one',
    subtypes: /^(windows10|ios|macOS|android)\w*VpnConfiguration$/,
  },
  {
    property: 'identityCertificateForClientAuthentication',
    link: 'one',
    subtypes: /(EnterpriseWiFi|WifiEnterpriseEAP|WiredNetwork)Configuration$/,
  },
  {
    property: 'rootCertificateForServerValidation',
    link: 'one',
    subtypes: /^((android|aosp|macOS)\w*EnterpriseWiFi|macOSWiredNetwork)Configuration$/,
  },
  {
    property: 'rootCertificateForClientValidation',
    link: 'one',
    subtypes: /^windows(WifiEnterpriseEAP|WiredNetwork)Configuration$/,
  },
  {
    property: 'rootCertificatesForServerValidation',
    link: 'many',
    subtypes: /^((ios|macOS)EnterpriseWiFi|windows(WifiEnterpriseEAP|WiredNetwork))Configuration$/,
  },
];
