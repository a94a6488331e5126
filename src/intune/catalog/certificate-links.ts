import type { ChildCollection } from './policy-type';

/** Each subtype is a pattern for a whole name. */
function links(link: 'one' | 'many', property: string, ...subtypes: string[]): ChildCollection {
  return { property, link, subtypes: new RegExp(`^(${subtypes.join('|')})$`) };
}

const WINDOWS_WIFI = 'windowsWifiEnterpriseEAPConfiguration';
const WINDOWS_WIRED = 'windowsWiredNetworkConfiguration';
const WINDOWS_DNS = 'windowsZtdnsConfiguration';

/** How profiles point at the certificate profiles that they rely on, as Graph's metadata has it. */
export const CERTIFICATE_LINKS: readonly ChildCollection[] = [
  links(
    'one',
    'rootCertificate',
    '\\w+(Scep|SCEP)CertificateProfile',
    '(android|aosp)\\w*(Pkcs|ImportedPFX)CertificateProfile',
  ),
  links(
    'one',
    'identityCertificate',
    '(windows10|windowsPhone81|ios|macOS|android)\\w*VpnConfiguration',
    '(ios|android)EasEmailProfileConfiguration',
    'android\\w+(Gmail|NineWork)EasConfiguration',
  ),
  links(
    'one',
    'identityCertificateForClientAuthentication',
    '\\w+(EnterpriseWiFi|WiredNetwork)Configuration',
    WINDOWS_WIFI,
    'iosDeviceFeaturesConfiguration',
  ),
  links(
    'one',
    'rootCertificateForServerValidation',
    '(android|aosp|macOS)\\w*EnterpriseWiFiConfiguration',
    '(ios|macOS)WiredNetworkConfiguration',
  ),
  links(
    'many',
    'rootCertificatesForServerValidation',
    '(ios|macOS|androidDeviceOwner)EnterpriseWiFiConfiguration',
    WINDOWS_WIFI,
    WINDOWS_WIRED,
    WINDOWS_DNS,
  ),
  links('one', 'rootCertificateForClientValidation', WINDOWS_WIFI, WINDOWS_WIRED),
  links('many', 'rootCertificatesForClientValidation', WINDOWS_DNS),
  links('one', 'secondaryIdentityCertificateForClientAuthentication', WINDOWS_WIRED),
  links('one', 'secondaryRootCertificateForClientValidation', WINDOWS_WIRED),
  links('one', 'smimeSigningCertificate', '(ios|android)EasEmailProfileConfiguration'),
  links('one', 'smimeEncryptionCertificate', 'iosEasEmailProfileConfiguration'),
  links('one', 'singleSignOnExtensionPkinitCertificate', '(ios|macOS)DeviceFeaturesConfiguration'),
];
