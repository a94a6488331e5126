// What Graph's reference asks for, held as plain values so that no simulator can agree by mistake.
import { findPolicyType, isGranted, planCreation, planUpdate } from '../../src/intune';
import { splitSecrets, type JsonObject } from '../../src/intune';

const typeOf = (key: string) => findPolicyType(key)!;
const typed = (name: string) => ({ '@odata.type': `#microsoft.graph.${name}` });
const urlOf = (path: string) => `graph/${path}`;
const creation = (key: string, payload: JsonObject) => planCreation(typeOf(key), payload, urlOf);
const update = (key: string, payload: JsonObject, live = payload) =>
  planUpdate(typeOf(key), payload, { live, urlOf });

const CLIENT = 'identityCertificateForClientAuthentication';
const SERVER = 'rootCertificateForServerValidation';
const SERVERS = 'rootCertificatesForServerValidation[]';

test.each<[string, string[]]>([
  ['iosScepCertificateProfile', ['rootCertificate']],
  ['windows81SCEPCertificateProfile', ['rootCertificate']],
  ['androidWorkProfilePkcsCertificateProfile', ['rootCertificate']],
  ['iosPkcsCertificateProfile', []],
  ['iosikEv2VpnConfiguration', ['identityCertificate']],
  ['windows81VpnConfiguration', []],
  ['androidWorkProfileGmailEasConfiguration', ['identityCertificate']],
  [
    'iosEasEmailProfileConfiguration',
    ['identityCertificate', 'smimeSigningCertificate', 'smimeEncryptionCertificate'],
  ],
  ['iosDeviceFeaturesConfiguration', [CLIENT, 'singleSignOnExtensionPkinitCertificate']],
  ['iosEnterpriseWiFiConfiguration', [CLIENT, SERVERS]],
  ['iosWiredNetworkConfiguration', [CLIENT, SERVER]],
  ['androidDeviceOwnerEnterpriseWiFiConfiguration', [CLIENT, SERVER, SERVERS]],
  ['windowsZtdnsConfiguration', [SERVERS, 'rootCertificatesForClientValidation[]']],
  [
    'windowsWiredNetworkConfiguration',
    [
      CLIENT,
      SERVERS,
      'rootCertificateForClientValidation',
      'secondaryIdentityCertificateForClientAuthentication',
      'secondaryRootCertificateForClientValidation',
    ],
  ],
])('%s links to the certificates %j', (subtype, expected) => {
  const links = typeOf('deviceConfigurations')
    .children.filter(({ link, subtypes }) => link && subtypes?.test(subtype))
    .map(({ property, link }) => (link === 'many' ? `${property}[]` : property));
  expect(links).toEqual(expected);
});

test('a link is bound on creation, and changed through $ref afterwards', () => {
  const subtype = typed('windows81SCEPCertificateProfile');
  const profile = { ...subtype, rootCertificate: { id: 'new' } };
  const root = "graph/deviceManagement/deviceConfigurations('new')";
  expect(creation('deviceConfigurations', profile).body).toEqual({
    ...subtype,
    'rootCertificate@odata.bind': root,
  });
  expect(
    update('deviceConfigurations', profile, { ...subtype, rootCertificate: { id: 'old' } }),
  ).toEqual([
    { method: 'PATCH', path: '', body: subtype },
    {
      method: 'PUT',
      path: 'microsoft.graph.windows81SCEPCertificateProfile/rootCertificate/$ref',
      body: { '@odata.id': root },
    },
  ]);
});

test.each<[string, string, JsonObject]>([
  ['mobileApps', 'webApp', { appUrl: 'https://intranet.example' }],
  ['mobileApps', 'winGetApp', { packageIdentifier: 'a', manifestHash: 'b', installExperience: {} }],
  ['mobileApps', 'androidManagedStoreApp', { packageId: 'a', isPrivate: false }],
  ['roleDefinitions', 'roleDefinition', { isBuiltIn: false, isBuiltInRoleDefinition: false }],
  ['termsAndConditions', 'termsAndConditions', { version: 1 }],
  [
    'windowsManagedAppProtections',
    'windowsManagedAppProtection',
    { appActionIfUnableToAuthenticateUser: null },
  ],
])('%s: a %s is created with %j, and updated without', (key, subtype, properties) => {
  const payload = { ...typed(subtype), ...properties };
  expect(creation(key, payload).body).toEqual(payload);
  expect(update(key, payload)[0].body).toEqual(typed(subtype));
});

test("a Win32 app's install experience can be updated", () => {
  const app = { ...typed('win32LobApp'), installExperience: { runAsAccount: 'user' } };
  expect(update('mobileApps', app)[0].body).toEqual(app);
});

test('an Autopilot profile is written under the current names, whose values win', () => {
  const { body } = creation('windowsAutopilotDeploymentProfiles', {
    language: 'de-DE',
    locale: 'fr-FR',
    enableWhiteGlove: true,
    outOfBoxExperienceSettings: {
      ...typed('outOfBoxExperienceSettings'),
      hideEULA: true,
      userType: 'standard',
    },
  });
  expect(body).toEqual({
    locale: 'fr-FR',
    preprovisioningAllowed: true,
    outOfBoxExperienceSetting: { eulaHidden: true, userType: 'standard' },
  });
});

test('a message is never told that it is not the default', () => {
  const localizedNotificationMessages = [
    { id: 'de', locale: 'de-de', isDefault: false },
    { id: 'en', locale: 'en-us', isDefault: true },
  ];
  const [, ...calls] = update('notificationMessageTemplates', { localizedNotificationMessages });
  expect(calls.map(({ body }) => body)).toEqual([{}, { isDefault: true }]);
});

test('a role assignment is created with its scope tags', () => {
  const payload = {
    roleDefinition: { id: 'role' },
    roleScopeTags: [{ id: '4', displayName: 'EU' }],
  };
  expect(creation('roleAssignments', payload).body).toEqual({
    'roleDefinition@odata.bind': "graph/deviceManagement/roleDefinitions('role')",
    'roleScopeTags@odata.bind': ["graph/deviceManagement/roleScopeTags('4')"],
  });
});

test("a strength's combinations are changed below /policies", () => {
  expect(update('authenticationStrengthPolicies', { allowedCombinations: ['fido2'] })[1]).toEqual({
    method: 'POST',
    collection: 'policies/authenticationStrengthPolicies',
    path: 'updateAllowedCombinations',
    body: { allowedCombinations: ['fido2'] },
  });
});

test.each<[JsonObject, string[], string[]]>([
  [{ productKey: 'AAAAA-BBBBB' }, ['productKey'], []],
  [{ productKey: '*****-BBBBB' }, [], ['productKey']],
  [{ productKey: '#####-#####-#####-#####-BBBBB' }, [], ['productKey']],
  [{ productKey: null }, [], []],
  [
    { advancedThreatProtectionOnboardingBlob: 'blob' },
    ['advancedThreatProtectionOnboardingBlob'],
    [],
  ],
  [{ wifiSecurityType: 'wpa2Personal', preSharedKey: null }, [], ['preSharedKey']],
])('in %j, %j is kept apart as a secret and %j is unreadable', (payload, kept, unreadable) => {
  const split = splitSecrets(typeOf('deviceConfigurations'), payload);
  expect([Object.keys(split.secrets), split.unreadable]).toEqual([kept, unreadable]);
});

test.each([
  ['GroupMember.Read.All', true],
  ['Directory.ReadWrite.All', true],
  ['User.Read.All', false],
])('%s can name groups: %s', (granted, expected) => {
  expect(isGranted('Group.Read.All', [granted])).toBe(expected);
});
