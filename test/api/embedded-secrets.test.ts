import { hashOf } from '../../src/modules/policies/integrity/stored-form';
import { canonicalTextOfFirstRelease } from '../../src/intune';
import { readSnapshots } from '../../src/modules/policies';
import { systemContext } from '../../src/modules/core';
import * as sim from '../../src/simulator';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import { findingsOf } from '../support/baseline';
import { graphType } from '../support/policies';
import { stored, TestRestore } from '../support/restore';
import { IN_LINE, judged, Standard } from '../support/standard';

const app = useApp();
const standard = new Standard();
const PROFILES = 'deviceConfigurations';

beforeEach(() => standard.start(app));

const base64 = (text: string) => Buffer.from(text).toString('base64');
const of = (subtype: string, rest: object) => ({
  ...graphType(subtype),
  displayName: subtype,
  ...rest,
});
const wifiXml = (key: string) =>
  `<WLANProfile><name>Office</name><keyMaterial>${key}</keyMaterial></WLANProfile>`;
const plist = (key: string) =>
  `<dict><key>SSID_STR</key><string>Office</string><key>Password</key>\n<string>${key}</string></dict>`;

const policiesWith = (key: string): [string, sim.GraphObject][] => [
  [PROFILES, of('windows81WifiImportConfiguration', { payload: base64(wifiXml(key)) })],
  [PROFILES, of('macOSCustomConfiguration', { payload: base64(plist(key)) })],
  [PROFILES, of('iosCustomConfiguration', { payload: base64(`0\0\0signed ${plist(key)}`) })],
  [PROFILES, of('androidDeviceOwnerGeneralDeviceConfiguration', { kioskModeExitCode: key })],
  [PROFILES, of('windows10TeamGeneralConfiguration', { deviceAccount: { password: key } })],
  [
    'mobileAppConfigurations',
    of('iosMobileAppConfiguration', {
      settings: [{ appConfigKey: 'ApiKey', appConfigKeyValue: key }],
    }),
  ],
  [
    'mobileAppConfigurations',
    of('androidManagedStoreAppConfiguration', {
      payloadJson: base64(
        JSON.stringify({ managedProperty: [{ key: 'vpn.password', valueString: key }] }),
      ),
    }),
  ],
  [
    'configurationPolicies',
    sim.settingsCatalogPolicy(
      'Catalog',
      {},
      { settings: [sim.valueSetting('proxy_password', 'String', key)] },
    ),
  ],
];

/** With everything that is in base64 decoded too. */
function inPlain(value: unknown) {
  const text = JSON.stringify(value);
  return (
    text +
    (text.match(/[A-Za-z0-9+/]{16,}/g) ?? [])
      .map((run) => Buffer.from(run, 'base64').toString())
      .join()
  );
}

async function database() {
  const tables = ['policy_versions', 'setting_index_entries', 'findings', 'restore_items'];
  return inPlain(
    await Promise.all(tables.map((table) => app.services.db.query(`SELECT * FROM ${table}`))),
  );
}

async function payloadsFor(role: op.Role, set: { backupSet?: { id: string } | null }) {
  const member = await standard.workspace.member(role);
  const query = 'query ($id: ID!) { backupSet(id: $id) { items { nodes { payload } } } }';
  return inPlain(await member.send(query, { id: set.backupSet!.id }));
}

test('keys in files and free-form settings are hidden, compared and restored exactly', async () => {
  const { source } = standard;
  const ids = policiesWith('hush-one').map(([type, policy]) => source.microsoft.put(type, policy));
  const backup = await source.backUp();
  const seen = await payloadsFor('READER', backup);
  expect(seen).toContain('<name>Office</name><keyMaterial>****<');
  expect(seen).not.toContain('hush');
  expect((await payloadsFor('MANAGER', backup)).match(/hush-one/g)).toHaveLength(ids.length);
  expect([(await source.health()).posture, await standard.hold(source)]).toEqual([
    'HEALTHY',
    IN_LINE,
  ]);

  policiesWith('hush-two').forEach(([type, policy], at) =>
    source.microsoft.patch(type, ids[at], policy),
  );
  expect((await judged(source)).drift).toHaveLength(ids.length);
  const { tally } = await TestRestore.executed(source, backup);
  expect(tally).toMatchObject({ verifiedCount: ids.length, followUpCount: 0 });
  expect(stored(source, PROFILES)).toMatchObject(
    policiesWith('hush-one').flatMap(([type, policy]) => (type === PROFILES ? [policy] : [])),
  );
  expect(await database()).not.toContain('hush');
});

test('an export holds Wi-Fi XML in plain where Intune encrypts it', async () => {
  const omaSettings = [
    { ...graphType('omaSettingString'), omaUri: './WiFi/Office/WlanXml', value: wifiXml('hush') },
  ];
  const imported = await standard.source.import(
    JSON.stringify(of('windows10CustomConfiguration', { omaSettings })),
  );
  expect(await payloadsFor('MANAGER', imported)).toContain('hush');
  expect((await payloadsFor('READER', imported)) + (await database())).not.toContain('hush');
});

test('a file whose key was masked for an export is not written', async () => {
  const [[, masked]] = policiesWith('****');
  const imported = await standard.source.import(JSON.stringify(masked));
  const { checkResults } = await (await TestRestore.reviewed(standard.source, imported)).read();
  expect(checkResults).toMatchObject([{ code: 'restore_secret_masked', severity: 'BLOCKING' }]);
});

test('a version that the first release stored in plain is hidden at once, and then encrypted', async () => {
  const { source } = standard;
  const { db, keyring } = app.services;
  const [[, policy]] = policiesWith('hush');
  source.microsoft.put(PROFILES, policy);
  const backup = await source.backUp([PROFILES]);
  const [{ id }] = await db.query('SELECT id FROM policy_versions ORDER BY id DESC LIMIT 1');
  const [now] = await readSnapshots(systemContext(app.services), [id]);
  const then = {
    ...now,
    payload: { ...now.payload, payload: policy.payload as string },
    secrets: {},
  };
  await db.query(
    `UPDATE policy_versions SET payload = $2, content_hash = $3, sealed_secrets = NULL,
       protected_value_count = 0, checksum = NULL, checked_at = NULL WHERE id = $1`,
    [id, JSON.stringify(then.payload), hashOf(then, keyring, canonicalTextOfFirstRelease(then)!)],
  );

  expect(await payloadsFor('READER', backup)).not.toContain('hush');
  expect(await database()).toContain('hush');
  await app.tick();
  expect(await database()).not.toContain('hush');
  expect(await payloadsFor('MANAGER', backup)).toContain('hush');
  await source.backUp([PROFILES]);
  expect(await db.query('SELECT id FROM policy_versions WHERE id > $1', [id])).toEqual([]);
});

test("a baseline's scripts are not searched, and stay with those who cover its source", async () => {
  const { source, customer, workspace } = standard;
  const script = (text: string) => ({ displayName: 'Set-up', scriptContent: base64(text) });
  source.microsoft.put('deviceManagementScripts', script('net user admin hush'));
  customer.microsoft.put('deviceManagementScripts', script('exit 0'));
  await source.backUp();
  await standard.hold();
  expect(
    inPlain(await app.services.db.query('SELECT settings FROM setting_index_entries')),
  ).not.toContain('hush');
  expect(inPlain(await findingsOf(customer))).toContain('hush');

  const local = await workspace.member('MANAGER', [customer.id]);
  const [finding] = await findingsOf(customer, undefined, local);
  expect(finding.changes).toMatchObject([{ before: '****', after: base64('exit 0') }]);
  const { prepareFindingRestore } = await local.run(op.PrepareFindingRestoreDocument, {
    input: { findingIds: [finding.id] },
  });
  expect(prepareFindingRestore.userErrors).toMatchObject([
    { message: expect.stringContaining('scripts') },
  ]);
});
