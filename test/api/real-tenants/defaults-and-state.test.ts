import { systemContext } from '../../../src/modules/core';
import { PolicyVersion, readSnapshots } from '../../../src/modules/policies';
import { contentColumns } from '../../../src/modules/policies/integrity/stored-form';
import * as sim from '../../../src/simulator';
import { useApp } from '../../support/app';
import { acceptRisk, findingsOf } from '../../support/baseline';
import { graphType } from '../../support/policies';
import { stored, TestRestore } from '../../support/restore';
import { checksOf, fixOf, IN_LINE, judged, openFindings, Standard } from '../../support/standard';
import { itemsOf } from '../../support/workspace';

const app = useApp();
const standard = new Standard();
const COMPLIANCE = 'deviceCompliancePolicies';
const PROFILES = 'deviceConfigurations';
const ACCESS = 'conditionalAccessPolicies';
const APPS = 'mobileApps';

beforeEach(() => standard.start(app));

describe('a property that Microsoft adds', () => {
  const ADDED = { attestation: false, mode: 'notConfigured', list: [], more: { isOn: false } };
  const statuses = async () => (await findingsOf(standard.customer)).map(({ status }) => status);

  test('ends no accepted risk while it is unset, and does once it is set', async () => {
    const { source, customer, workspace } = standard;
    source.microsoft.put(COMPLIANCE, sim.compliancePolicy('Drifted'));
    const ids = [
      sim.compliancePolicy('Drifted', { bitLockerEnabled: false }),
      sim.compliancePolicy('Extra'),
    ].map((policy) => customer.microsoft.put(COMPLIANCE, policy));
    await standard.hold();
    const operator = await workspace.member('OPERATOR');
    for (const { id } of await openFindings(customer)) await acceptRisk(customer, operator, id);

    for (const id of ids) customer.microsoft.patch(COMPLIANCE, id, ADDED);
    await judged(customer);
    expect(await statuses()).toEqual(['RISK_ACCEPTED', 'RISK_ACCEPTED']);

    for (const id of ids) customer.microsoft.patch(COMPLIANCE, id, { attestation: true });
    await judged(customer);
    expect(await statuses()).toEqual(['REOPENED', 'REOPENED']);
  });

  test('an accepted risk outlasts a change in how its drift is put', async () => {
    const { source, customer, workspace } = standard;
    const original = source.microsoft.put(COMPLIANCE, sim.compliancePolicy('Drifted'));
    customer.microsoft.put(
      COMPLIANCE,
      sim.compliancePolicy('Drifted', { bitLockerEnabled: false }),
    );
    await standard.hold();
    const [{ id }] = await openFindings(customer);
    await acceptRisk(customer, await workspace.member('OPERATOR'), id);

    await app.services.db.query(`UPDATE findings SET marks = '{"earlier bitLockerEnabled"}'`);
    source.microsoft.patch(COMPLIANCE, original, ADDED);
    await standard.baseline.capture({ tenantId: source.id });
    await judged(customer);
    expect(await findingsOf(customer)).toMatchObject([{ id, status: 'RISK_ACCEPTED' }]);
  });

  test('is reset by the fix where its default is plain, and else leaves follow-up', async () => {
    const { customer } = standard;
    const [, id] = standard.both.map((microsoft) =>
      microsoft.put(COMPLIANCE, sim.compliancePolicy('Subject')),
    );
    customer.microsoft.patch(COMPLIANCE, id, ADDED);
    expect(await standard.hold()).toEqual(IN_LINE);

    customer.microsoft.patch(COMPLIANCE, id, { attestation: true, minutes: 5 });
    expect((await judged(customer)).drift).toEqual(['Subject: attestation, minutes']);
    expect((await (await fixOf(customer)).execute()).resultAttention.state).toBe('COMPLETED');
    expect(stored(customer, COMPLIANCE)).toMatchObject([{ attestation: false, minutes: null }]);
    expect(await judged(customer)).toEqual(IN_LINE);

    customer.microsoft.patch(COMPLIANCE, id, { mode: 'blocked' });
    await judged(customer);
    const restore = await fixOf(customer);
    expect(await checksOf(restore)).toEqual([
      'WARNING restore_value_not_reset: The backup does not say what to reset mode to.',
    ]);
    expect((await restore.execute()).resultAttention.state).toBe('COMPLETED_WITH_FOLLOW_UP');
  });

  test('is not switched off by a source that leaves out nulls, where off may forbid something', async () => {
    const { source, customer } = standard;
    source.microsoft.put(COMPLIANCE, sim.compliancePolicy('Subject'));
    customer.microsoft.put(
      COMPLIANCE,
      sim.compliancePolicy('Subject', { allowsScans: true, other: null }),
    );
    await standard.hold();
    expect(await checksOf(await fixOf(customer))).toEqual([
      expect.stringContaining('reset allowsScans'),
    ]);
  });
});

test('a paused ring is no drift, and stays paused when one of its settings is put back', async () => {
  const { source } = standard;
  const running = {
    qualityUpdatesPaused: false,
    qualityUpdatesPauseExpiryDateTime: '0001-01-01T00:00:00Z',
  };
  const paused = {
    qualityUpdatesPaused: true,
    qualityUpdatesPauseExpiryDateTime: '2026-07-01T00:00:00Z',
  };
  const ring = {
    ...graphType('windowsUpdateForBusinessConfiguration'),
    displayName: 'Ring',
    deferralDays: 7,
  };
  const id = source.microsoft.put(PROFILES, { ...ring, ...running });
  await standard.hold(source);

  source.microsoft.patch(PROFILES, id, paused);
  expect(await judged(source)).toEqual(IN_LINE);
  source.microsoft.patch(PROFILES, id, { deferralDays: 30 });
  await judged(source);
  await (await fixOf(source)).execute();
  expect(stored(source, PROFILES)).toMatchObject([{ ...ring, ...paused }]);
});

test('roll-out dates that a restore had to move are no drift', async () => {
  standard.customer.microsoft.today = () => app.clock.now();
  const rolloutSettings = { offerStartDateTimeInUTC: '2020-01-01T00:00:00Z' };
  standard.source.microsoft.put('windowsFeatureUpdateProfiles', {
    displayName: 'Wave',
    rolloutSettings,
  });
  await standard.hold();
  await (await fixOf(standard.customer)).execute();
  expect(await judged(standard.customer)).toEqual(IN_LINE);
});

describe('what Microsoft supplies', () => {
  const builtInApp = (displayName: string, rest = {}) => ({
    ...graphType('managedIOSStoreApp'),
    displayName,
    appAvailability: 'global',
    ...rest,
  });
  const required = { assignments: [{ ...sim.assignedToAll('Devices'), intent: 'required' }] };
  const managed = (name: string, templateId: string | null) =>
    sim.conditionalAccessPolicy(name, {}, { templateId });

  test('is neither missing nor unexpected, unlike a policy that only borrows the name', async () => {
    for (const [at, microsoft] of standard.both.entries()) {
      microsoft.put(ACCESS, sim.conditionalAccessPolicy('Own'));
      microsoft.put(APPS, { ...graphType('webApp'), displayName: 'Own app' });
      microsoft.put(ACCESS, managed(`Microsoft-managed: Policy ${at}`, 'a-template'));
      microsoft.put(
        ACCESS,
        managed(`Baseline Security Mode: ${at}`, '4200930c-0da2-4e33-ca01-300000000011'),
      );
      microsoft.put(APPS, builtInApp(`Built-in ${at}`));
    }
    expect(await standard.hold()).toEqual(IN_LINE);
    const { microsoft } = standard.customer;
    microsoft.put(ACCESS, managed('Microsoft-managed: Back door', null));
    const id = microsoft.put(ACCESS, managed('Extra', 'a-template'));
    await judged(standard.customer);
    microsoft.patch(ACCESS, id, { displayName: 'Microsoft-managed: Extra' });
    expect((await judged(standard.customer)).drift).toEqual([
      'Microsoft-managed: Back door: UNEXPECTED',
      'Microsoft-managed: Extra: UNEXPECTED',
    ]);
  });

  test('is left out of a snapshot that holds it', async () => {
    const { source } = standard;
    source.microsoft.put(ACCESS, managed('Own', null));
    source.microsoft.put(ACCESS, managed('Disguised', 'a-template'));
    standard.customer.microsoft.put(ACCESS, managed('Own', null));
    expect((await standard.hold()).drift).toEqual(['Disguised: MISSING']);

    const { db, keyring } = app.services;
    const { id } = await db.manager.findOneByOrFail(PolicyVersion, { displayName: 'Disguised' });
    const [held] = await readSnapshots(systemContext(app.services), [id]);
    const payload = { ...held.payload, displayName: 'Microsoft-managed: MFA' };
    await db.manager.update(PolicyVersion, id, contentColumns({ ...held, payload }, keyring));
    expect(await judged(standard.customer)).toEqual(IN_LINE);
  });

  test('costs no calls and is not backed up, until it is assigned', async () => {
    const { source } = standard;
    const unused = source.microsoft.put(APPS, builtInApp('Unused'));
    source.microsoft.put(APPS, builtInApp('Assigned', required));
    const backup = await source.backUp([APPS]);
    expect(await itemsOf(app.owner, backup)).toMatchObject([{ displayName: 'Assigned' }]);
    expect(source.microsoft.calls.filter(({ path }) => path.includes(unused))).toEqual([]);
  });

  test("is the tenant's own in how it is assigned", async () => {
    standard.source.microsoft.put(APPS, builtInApp('Outlook', required));
    standard.customer.microsoft.put(APPS, builtInApp('Outlook'));
    expect((await standard.hold()).drift).toEqual(['Outlook: MISSING']);
    await (await fixOf(standard.customer)).execute();
    expect(await judged(standard.customer)).toEqual(IN_LINE);
  });

  test('is not created in another tenant', async () => {
    standard.source.microsoft.put(ACCESS, managed('Microsoft-managed: MFA', 'a-template'));
    const restore = await TestRestore.reviewed(
      standard.customer,
      await standard.source.backUp([ACCESS]),
    );
    expect((await restore.read()).item('Microsoft-managed: MFA').action).toBe('MANUAL');
  });
});
