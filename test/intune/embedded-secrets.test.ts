import { findPolicyType, splitSecrets, withSecrets, type JsonObject } from '../../src/intune';
import { graphType } from '../support/policies';

const type = findPolicyType('deviceConfigurations')!;
const file = (text: string, encoding: BufferEncoding = 'utf8') => ({
  payload: Buffer.from(text, encoding).toString('base64'),
});
const oma = (omaUri: string, value: string) => ({ omaSettings: [{ omaUri, value }] });
const wifi = '\uFEFF<keyMaterial>hush</keyMaterial>';

test.each<[string, JsonObject]>([
  ['CDATA', file('<key>Admin Password</key><!-- set --><string><![CDATA[hush&<]]></string>')],
  ['a key on its own line', file('<keyMaterial>\n hush\n</keyMaterial>')],
  ['Latin-1', file('<keyMaterial>hush é</keyMaterial>', 'latin1')],
  ['UTF-16', file(wifi, 'utf16le')],
  ['big-endian UTF-16', { payload: Buffer.from(wifi, 'utf16le').swap16().toString('base64') }],
  [
    'attributes',
    file(
      `<a name='password' value='hush'/><b password="hush"/><pre-shared-key>hush</pre-shared-key>`,
    ),
  ],
  ['JSON', file('[{"valueString":"hush","key":"vpn:password"},{"apiKey":"hush\\""}]')],
  ['private keys', file('-----BEGIN RSA PRIVATE KEY-----\nhush\n-----END\nPrivateKey = hush')],
  [
    'a certificate',
    file('<key>PayloadContent</key><data>hush</data><string>com.apple.security.pkcs12</string>'),
  ],
  ['very many keys', file('<psk>hush</psk>'.repeat(30))],
  ['a VPN setting', { customData: [{ key: 'SharedSecret', value: 'hush' }] }],
  ['a sign-on extension', { macOSSingleSignOnExtension: { registrationToken: 'hush' } }],
  ['escaped XML', oma('./VPN/ProfileXML', '&lt;L2tpPsk&gt;hush&lt;/L2tpPsk&gt;')],
  ['an ADMX value', oma('./Proxy', '<enabled/><data id="ProxyPassword" value="hush"/>')],
  ['a certificate blob', oma('./PFXCertInstall/1/PFXCertBlob', 'hush')],
  [
    'a catalog string',
    {
      settings: [
        {
          settingDefinitionId: 'wlanxml',
          simpleSettingValue: { ...graphType('StringSettingValue'), value: wifi },
        },
      ],
    },
  ],
])('a key in %s is taken out, and put back exactly', (_place, original) => {
  const { payload, secrets, unreadable } = splitSecrets(type, original);
  const decoded = Buffer.from((payload.payload as string) ?? '', 'base64')
    .toString('latin1')
    .replaceAll('\0', '');
  expect(JSON.stringify(payload) + decoded).not.toContain('hush');
  expect([withSecrets(type, payload, secrets), unreadable]).toEqual([original, []]);
});

test.each<JsonObject>([
  oma('./PromptForPassword', '<enabled/>'),
  file('<key>allowPassword</key><true/><key>Spin</key><string>fast</string>'),
  file('<sharedKey>\n<keyType>passPhrase</keyType></sharedKey>'),
  { customData: [{ key: 'token', value: '{{deviceid}}' }] },
])('%j holds no secret', (original) => {
  expect(splitSecrets(type, original).secrets).toEqual({});
});
