import { randomUUID } from 'node:crypto';
import { BUILT_IN_DEFINITIONS, FIREWALL_TEMPLATE } from '../definitions';
import { typed } from '../protocol';
import { customProfile, definitionValue, settingsCatalogPolicy, valueSetting } from '../samples';
import type { SimulatedTenant } from '../tenant';
import { base64, type Shelf } from './shelf';

const FIREWALL_ADDRESSES = 'vendor_msft_firewall_mdmstore_dynamickeywords_addresses_{id}';
const FIREWALL_RULE = 'vendor_msft_firewall_mdmstore_firewallrules_{firewallrulename}';

export function stockConfiguration(shelf: Shelf): void {
  stockProfiles(shelf);
  stockCertificates(shelf);
  stockCatalog(shelf);
  stockTemplates(shelf);
}

/** A Wi-Fi key and a catalog secret, which Graph never gives back. */
export function stockUnreadableSecrets(tenant: SimulatedTenant): void {
  tenant.put('deviceConfigurations', {
    ...typed('windowsWifiConfiguration'),
    displayName: 'Guest Wi-Fi',
    roleScopeTagIds: ['0'],
    ssid: 'Guest',
    wifiSecurityType: 'wpa2Personal',
    preSharedKey: 'guest-wifi-key',
  });
  const settings = [
    valueSetting('com.apple.proxy.http.global_proxypassword', 'Secret', 'proxy-pw'),
  ];
  const policy = settingsCatalogPolicy('Web proxy', {}, { platforms: 'macOS', settings });
  tenant.put('configurationPolicies', policy);
}

function stockProfiles(shelf: Shelf): void {
  shelf.targeted('deviceConfigurations', {
    ...typed('windows10GeneralConfiguration'),
    displayName: 'Device restrictions',
    version: 3,
    supportsScopeTags: true,
    passwordRequired: true,
    passwordMinimumLength: 12,
    cameraBlocked: false,
    privacyAccessControls: [
      {
        id: randomUUID(),
        accessLevel: 'forceDeny',
        dataCategory: 'location',
        appDisplayName: null,
      },
    ],
  });
  const values = {
    './Device/Vendor/MSFT/Policy/Config/Start/HideSleep': 1,
    './Device/Vendor/MSFT/Policy/Config/TimeLanguageSettings/ConfigureTimeZone': 'UTC',
    './Device/Vendor/MSFT/Policy/Config/Start/StartLayout': '<LayoutModificationTemplate/>',
  };
  shelf.targeted('deviceConfigurations', customProfile('Start menu and time zone', values));
  for (const platform of ['ios', 'macOS']) {
    shelf.assigned('deviceConfigurations', {
      ...typed(`${platform}CustomConfiguration`),
      displayName: `Fonts (${platform})`,
      payloadName: 'Fonts',
      payloadFileName: 'fonts.mobileconfig',
      payload: base64('<plist version="1.0"><dict/></plist>'),
    });
  }
}

function stockCertificates(shelf: Shelf): void {
  const root = shelf.assigned('deviceConfigurations', {
    ...typed('windows81TrustedRootCertificate'),
    displayName: 'Root certificate',
    certFileName: 'root.cer',
    trustedRootCertificate: base64('sample certificate'),
    destinationStore: 'computerCertStoreRoot',
  });
  const scep = shelf.assigned('deviceConfigurations', {
    ...typed('windows81SCEPCertificateProfile'),
    displayName: 'Device certificate',
    keySize: 'size2048',
    scepServerUrls: ['https://scep.example/certsrv/mscep/mscep.dll'],
    rootCertificate: { id: root },
  });
  shelf.assigned('deviceConfigurations', {
    ...typed('windowsWifiEnterpriseEAPConfiguration'),
    displayName: 'Corporate Wi-Fi',
    ssid: 'Corporate',
    wifiSecurityType: 'wpa2Enterprise',
    eapType: 'eapTls',
    preSharedKey: null,
    rootCertificatesForServerValidation: [{ id: root }],
    identityCertificateForClientAuthentication: { id: scep },
  });
  shelf.assigned('deviceConfigurations', {
    ...typed('windows10VpnConfiguration'),
    displayName: 'Always-on VPN',
    connectionName: 'Office',
    connectionType: 'ikEv2',
    authenticationMethod: 'certificate',
    servers: [{ description: 'Primary', address: 'vpn.example', isDefaultServer: true }],
    identityCertificate: { id: scep },
  });
}

function stockCatalog(shelf: Shelf): void {
  const values = {
    device_vendor_msft_policy_config_defender_allowrealtimemonitoring: '1',
    device_vendor_msft_policy_config_defender_signatureupdateinterval: 4,
  };
  const plain = settingsCatalogPolicy('Defender', values, {
    creationSource: null,
    templateReference: { templateId: '', templateFamily: 'none' },
  });
  shelf.targeted('configurationPolicies', plain);

  const addresses = shelf.tenant.put('reusablePolicySettings', {
    displayName: 'Office addresses',
    description: '',
    settingDefinitionId: FIREWALL_ADDRESSES,
    version: 1,
    ...valueSetting(FIREWALL_ADDRESSES, 'String', '192.0.2.0/24'),
  });
  const firewall = {
    templateReference: {
      templateId: FIREWALL_TEMPLATE,
      templateFamily: 'endpointSecurityFirewall',
    },
    settings: [
      valueSetting(`${FIREWALL_RULE}_remoteaddressdynamickeywords`, 'Reference', addresses),
    ],
  };
  shelf.assigned('configurationPolicies', settingsCatalogPolicy('Firewall rules', {}, firewall));
}

function stockTemplates(shelf: Shelf): void {
  shelf.targeted('groupPolicyConfigurations', {
    displayName: 'Lock screen',
    policyConfigurationIngestionType: 'builtIn',
    definitionValues: [
      definitionValue(BUILT_IN_DEFINITIONS.noLockScreenCamera),
      definitionValue(BUILT_IN_DEFINITIONS.screenSaverTimeout, 600),
    ],
  });
  shelf.tenant.put('groupPolicyUploadedDefinitionFiles', {
    fileName: 'firefox.admx',
    displayName: null,
    targetPrefix: 'firefox',
    targetNamespace: 'Mozilla.Policies.Firefox',
    languageCodes: ['en-US'],
    status: 'available',
    content: null,
  });
  shelf.assigned('intents', {
    displayName: 'BitLocker (legacy)',
    templateId: 'd1174162-1dd2-4976-affc-6667049ab0ae',
    isAssigned: true,
    settings: ['bitLockerEncryptDevice', 'bitLockerAllowStandardUserEncryption'].map((name) => ({
      ...typed('deviceManagementBooleanSettingInstance'),
      id: randomUUID(),
      definitionId: `deviceConfiguration--windows10EndpointProtectionConfiguration_${name}`,
      valueJson: 'true',
      value: true,
    })),
  });
}
