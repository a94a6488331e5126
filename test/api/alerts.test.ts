import { randomBytes } from 'node:crypto';
import { Webhook } from 'standardwebhooks';
import { authenticate } from '../../src/modules/access';
import { failedDeliveriesDestination, failedDeliveryCountOf } from '../../src/modules/alerts';
import { requestContext } from '../../src/modules/core';
import { runCompleted } from '../../src/modules/operations';
import { DAY, HOUR, MINUTE } from '../../src/platform/clock';
import { fromGlobalId } from '../../src/platform/ids';
import * as sim from '../../src/simulator';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import { acceptRisk, compare, findingsOf, TestBaseline } from '../support/baseline';
import { dumpRows } from '../support/database';
import { Receiver, RESPONSE_BODY } from '../support/receiver';
import { TestWorkspace, type TestTenant } from '../support/workspace';

const app = useApp({ TENANTATLAS_ALERT_ALLOWED_HOSTS: '127.0.0.1' });
const CATALOG = 'configurationPolicies';
const EXPIRED_SECRET = 7000222;
const PATH = '/hook/private-part';
const signingSecret = `whsec_${randomBytes(32).toString('base64')}`;
const localId = (id: string) => fromGlobalId(id)!.id;
let workspace: TestWorkspace;
let receiver: Receiver;
let alertDestinationId: string;

async function addDestination(kind: op.AlertDestinationKind) {
  const secret = kind === 'WEBHOOK' ? { signingSecret } : {};
  const input = { workspaceId: workspace.id, name: kind, kind, url: receiver.url(PATH), ...secret };
  return (await app.owner.change(op.CreateAlertDestinationDocument, { input })).alertDestination!
    .id;
}

async function addRule(event: op.AlertEvent, rest: Partial<op.CreateAlertRuleInput> = {}) {
  const input = { alertDestinationId, name: event, event, ...rest };
  return (await app.owner.change(op.CreateAlertRuleDocument, { input })).alertRule!.id;
}

async function deliveries(filter?: op.AlertDeliveryFilter, client = app.owner) {
  const data = await client.run(op.AlertDeliveryListDocument, { id: workspace.id, filter });
  return data.workspace!.alertDeliveries!.nodes;
}

async function failingTenant(name?: string) {
  const tenant = await workspace.addConnectedTenant(name);
  tenant.microsoft.app.refusal = EXPIRED_SECRET;
  await after(2 * HOUR);
  return tenant;
}

async function after(milliseconds: number) {
  app.clock.advance(milliseconds);
  await app.timer.sleep(milliseconds);
  await app.tick();
}

const titles = () => receiver.messages.map(({ data }) => data.title);

beforeEach(async () => {
  receiver = await Receiver.start();
  workspace = await TestWorkspace.create(app);
  alertDestinationId = await addDestination('WEBHOOK');
});

// Nothing of a finished test may be sent to a port that its receiver has given up.
afterEach(async () => {
  await app.services.db.query('DELETE FROM alert_rules; DELETE FROM alert_deliveries');
  await receiver.stop();
});

describe('a destination', () => {
  test('gets a test that the Standard Webhooks library verifies, and keeps its secrets', async () => {
    app.clock.set(Date.now());
    await app.owner.change(op.TestAlertDestinationDocument, { input: { alertDestinationId } });
    await app.settle();

    const [{ body, headers }] = receiver.requests;
    const verifier = new Webhook(signingSecret);
    expect(verifier.verify(body, headers)).toMatchObject({ type: 'alert.test' });
    expect(() => verifier.verify(`${body} `, headers)).toThrow();
    expect(await deliveries()).toMatchObject([{ status: 'DELIVERED', responseStatus: 200 }]);

    const kept = JSON.stringify([await dumpRows(app.services.db), app.logLines]);
    const key = signingSecret.slice('whsec_'.length);
    const inHex = [Buffer.from(PATH), Buffer.from(key, 'base64')].map((b) => b.toString('hex'));
    for (const secret of [PATH, key, RESPONSE_BODY, ...inHex]) expect(kept).not.toContain(secret);
  });

  test.each([
    [{ url: 'nowhere' }, 'url must be a URL.'],
    [{ url: 'ftp://127.0.0.1/' }, 'url must use https.'],
    [{ url: 'https://me:word@127.0.0.1/' }, 'url must not hold a user name or password.'],
    [{ signingSecret: 'whsec_c2hvcnQ=' }, 'signingSecret must be "whsec_" followed by'],
    [{ signingSecret: undefined }, 'signingSecret must be given for a webhook'],
    [{ kind: 'SLACK' as const }, 'signingSecret is for webhooks only.'],
  ])('is refused with %j', async (fault, message) => {
    const valid = { name: 'A', kind: 'WEBHOOK' as const, url: receiver.url('/'), signingSecret };
    const input = { workspaceId: workspace.id, ...valid, ...fault };
    const data = await app.owner.run(op.CreateAlertDestinationDocument, { input });
    expect(data.createAlertDestination.userErrors).toMatchObject([
      { code: 'INVALID', message: expect.stringContaining(message) },
    ]);
  });

  test('that redirects is not followed, and can be mended and retried', async () => {
    receiver.status = 307;
    await app.owner.change(op.TestAlertDestinationDocument, { input: { alertDestinationId } });
    await app.settle();
    const [failed] = await deliveries();
    expect(failed).toMatchObject({
      status: 'FAILED',
      reason: { internalCode: 'alert_redirected' },
    });

    receiver.status = 200;
    const mended = { alertDestinationId, url: receiver.url('/final') };
    await app.owner.change(op.UpdateAlertDestinationDocument, { input: mended });
    const retry = { input: { alertDeliveryId: failed.id } };
    await app.owner.change(op.RetryAlertDeliveryDocument, retry);
    await app.settle();

    expect(receiver.requests.map(({ path }) => path)).toEqual([PATH, '/final']);
    expect(await deliveries()).toMatchObject([{ status: 'DELIVERED', reason: null }]);
    expect(await app.owner.errorCodes(op.RetryAlertDeliveryDocument, retry)).toEqual([
      'INVALID_STATE',
    ]);
  });

  test('can be deleted once no rule uses it, which fails what was waiting', async () => {
    const alertRuleId = await addRule('RUN_FAILED');
    const target = { input: { alertDestinationId } };
    const remove = () => app.owner.errorCodes(op.DeleteAlertDestinationDocument, target);
    expect(await remove()).toEqual(['INVALID_STATE']);

    await app.owner.change(op.DeleteAlertRuleDocument, { input: { alertRuleId } });
    await app.owner.change(op.TestAlertDestinationDocument, target);
    expect(await remove()).toEqual([]);
    await app.settle();
    expect(await deliveries()).toMatchObject([
      { status: 'FAILED', reason: { internalCode: 'alert_destination_deleted' } },
    ]);
  });

  test('in Slack or Teams shows a name as text', async () => {
    const name = '<!channel> [a](b) & *c*';
    const tenant = await failingTenant(name);
    for (const kind of ['SLACK', 'TEAMS'] as const) {
      await addRule('RUN_FAILED', { alertDestinationId: await addDestination(kind) });
    }
    await tenant.backUp([CATALOG]);

    const text = `${name}: 1 run did not succeed`;
    const slack = receiver.messages.find((message) => message.blocks);
    const teams = receiver.messages.find((message) => message.attachments);
    expect(slack.text).toBe('&lt;!channel&gt; [a](b) &amp; *c*: 1 run did not succeed');
    expect(slack.blocks[0].text).toMatchObject({ type: 'plain_text', text });
    expect(teams.attachments[0].content.body[0].inlines).toMatchObject([{ type: 'TextRun', text }]);
  });
});

describe('a failed run', () => {
  test('is reported once, however often it is announced, and retried under one id', async () => {
    const tenant = await failingTenant();
    await addRule('RUN_FAILED');
    receiver.status = 503;
    const run = await tenant.backUp([CATALOG]);
    const { events, db } = app.services;
    await db.transaction((manager) =>
      events.publish(manager, runCompleted, { runId: localId(run.id) }),
    );

    await after(MINUTE - 1);
    expect(await deliveries()).toMatchObject([{ status: 'RETRYING', attemptCount: 1 }]);
    await after(1);
    await after(4 * MINUTE);
    expect(await deliveries()).toMatchObject([{ attemptCount: 2, responseStatus: 503 }]);
    receiver.status = 200;
    await after(MINUTE);

    expect(await deliveries()).toMatchObject([{ status: 'DELIVERED', attemptCount: 3 }]);
    expect(new Set(receiver.requests.map(({ headers }) => headers['webhook-id'])).size).toBe(1);
  });

  test('within a cooldown is held, and sent with the others when it ends', async () => {
    const tenant = await failingTenant();
    await addRule('RUN_FAILED', { cooldownMinutes: 60 });
    for (let count = 0; count < 3; count++) await tenant.backUp([CATALOG]);
    await after(59 * MINUTE);
    expect(titles()).toEqual(['Contoso: 1 run did not succeed']);
    await after(MINUTE);
    expect(titles().slice(1)).toEqual(['Contoso: 2 runs did not succeed']);
  });

  test('is passed over by rules that are disabled, stricter or for other tenants', async () => {
    const [tenant, other] = [await failingTenant(), await workspace.addTenant('Fabrikam')];
    await addRule('RUN_FAILED', { minimumSeverity: 'CRITICAL' });
    await addRule('RUN_FAILED', { isEnabled: false });
    const alertRuleId = await addRule('RUN_FAILED', { tenantIds: [other.id] });
    await tenant.backUp([CATALOG]);
    expect(titles()).toEqual([]);

    const update = async (changes: Partial<op.UpdateAlertRuleInput>) => {
      const input = { alertRuleId, ...changes };
      const { alertRule } = await app.owner.change(op.UpdateAlertRuleDocument, { input });
      return [alertRule!.coversAllTenants, ...alertRule!.tenants.nodes.map(({ name }) => name)];
    };
    expect(await update({})).toEqual([false, 'Fabrikam']);
    expect(await update({ tenantIds: null })).toEqual([true, 'Contoso', 'Fabrikam']);
    await tenant.backUp([CATALOG]);
    expect(titles()).toHaveLength(1);
  });

  test('whose alert failed is counted and listed alike, within the scope', async () => {
    const [seen, hidden] = [await failingTenant(), await failingTenant('Fabrikam')];
    await addRule('RUN_FAILED');
    receiver.status = 404;
    for (const tenant of [seen, hidden]) await tenant.backUp([CATALOG]);
    const guest = await workspace.member('GUEST', [seen.id]);
    const caller = await authenticate(app.services, guest.token!);
    const counts = () => {
      const context = requestContext(app.services, caller);
      return Promise.all(
        [seen, hidden].map(({ id }) => failedDeliveryCountOf(context, localId(id))),
      );
    };
    const place = { workspaceId: localId(workspace.id), tenantId: localId(seen.id) };
    const { filter } = failedDeliveriesDestination(requestContext(app.services, caller), place, '');

    expect(await counts()).toEqual([1, 0]);
    expect(await app.statementsOf(counts)).toHaveLength(1);
    const onlySeen = [{ status: 'FAILED', tenant: { name: 'Contoso' } }];
    expect(await deliveries(filter!)).toMatchObject(onlySeen);
    expect(await deliveries({}, await workspace.member('READER', [seen.id]))).toMatchObject(
      onlySeen,
    );
    const id = workspace.id;
    expect(await guest.errorCodes(op.AlertDeliveryListDocument, { id })).toEqual(['FORBIDDEN']);

    app.clock.advance(7 * DAY);
    expect(await counts()).toEqual([0, 0]);
    expect(await deliveries(filter!)).toEqual([]);
  });
});

describe('findings', () => {
  let tenant: TestTenant;

  async function driftTo(timeout: number, more = {}) {
    for (const id of ['Lock', 'Sleep']) {
      tenant.microsoft.put(CATALOG, sim.settingsCatalogPolicy(id, { timeout, ...more }, { id }));
    }
    app.clock.advance(MINUTE);
    await compare(tenant);
  }

  beforeEach(async () => {
    tenant = await workspace.addConnectedTenant();
    for (const id of ['Lock', 'Sleep']) {
      tenant.microsoft.put(CATALOG, sim.settingsCatalogPolicy(id, { timeout: 5 }, { id }));
    }
    const baseline = await TestBaseline.create(workspace, { policyTypes: [CATALOG] });
    await baseline.capture({ tenantId: tenant.id });
    await baseline.assign(tenant);
  });

  test('make one alert when drift appears, and another only when it returns or worsens', async () => {
    await addRule('DRIFT_DETECTED');
    for (const timeout of [10, 10, 5, 20, 30]) await driftTo(timeout);
    const data = {
      title: 'Contoso: 2 new or worse findings',
      details: ['"Lock" is different.', '"Sleep" is different.'],
      url: `https://atlas.example/tenants/${tenant.id}/findings`,
    };
    expect(receiver.messages).toMatchObject([{ data }, { data }]);

    await driftTo(30, { attempts: 9 });
    const findingIds = [(await findingsOf(tenant))[0].id];
    for (const severity of ['HIGH', 'LOW', 'HIGH'] as const) {
      await app.owner.change(op.UpdateFindingsDocument, { input: { findingIds, severity } });
      await app.settle();
    }
    expect(receiver.messages.slice(2).map(({ data }) => [data.severity, data.details[0]])).toEqual([
      ['MEDIUM', '"Lock" is different, and has drifted further.'],
      ['HIGH', '"Lock" is different, and now of high severity.'],
    ]);
  });

  test("make one alert when overdue, and one each for an exception's review and expiry", async () => {
    await addRule('FINDING_OVERDUE');
    await addRule('EXCEPTION_EXPIRING');
    await driftTo(10);
    const [lock] = await findingsOf(tenant);
    await acceptRisk(tenant, await workspace.member('OPERATOR'), lock.id, 34, 16);
    await after(13 * DAY);
    expect(titles()).toEqual([]);

    const [overdue, expiring] = [
      'Contoso: 1 newly overdue finding',
      'Contoso: 1 expiring exception',
    ];
    for (let turn = 0; turn < 3; turn++) await after(2 * DAY);
    expect(titles()).toEqual([overdue, expiring]);
    for (let turn = 0; turn < 2; turn++) await after(2 * DAY);
    expect(titles()).toEqual([overdue, expiring, expiring]);

    // The first alert is now more than 90 days old, and the finding is still overdue.
    await after(83 * DAY);
    await after(HOUR);
    expect((await deliveries()).map(({ title }) => title)).toEqual([overdue, expiring, expiring]);
    expect(titles()).toEqual([overdue, expiring, expiring, overdue]);
  });
});

test('a backup that is absent or goes stale is reported once each time', async () => {
  const tenant = await workspace.addConnectedTenant();
  await addRule('BACKUP_STALE');
  await after(23 * HOUR);
  expect(titles()).toEqual([]);
  for (let episode = 1; episode <= 3; episode++) {
    await after(2 * HOUR);
    await after(HOUR);
    await tenant.backUp([CATALOG]);
    await after(23 * HOUR);
    expect(titles()).toEqual(Array(episode).fill('Contoso: no recent backup'));
  }
});

test('only a manager over all tenants sets alerts up, and only within the workspace', async () => {
  const tenant = await workspace.addTenant();
  const foreign = await (await TestWorkspace.create(app)).addTenant();
  const input = { alertDestinationId, name: 'Rule', event: 'RUN_FAILED' as const };
  const create = (rest: object, client = app.owner) =>
    client.errorCodes(op.CreateAlertRuleDocument, { input: { ...input, ...rest } });
  const limited = await workspace.member('MANAGER', [tenant.id]);

  expect(await create({}, limited)).toEqual(['FORBIDDEN']);
  expect(await limited.errorCodes(op.AlertSetUpDocument, { id: workspace.id })).toEqual([
    'FORBIDDEN',
    'FORBIDDEN',
  ]);
  expect(await create({ tenantIds: [foreign.id] })).toEqual(['NOT_FOUND']);
  expect(await create({ tenantIds: [], cooldownMinutes: -1 })).toEqual(['INVALID', 'INVALID']);
  expect(await create({}, await workspace.member('MANAGER'))).toEqual([]);
  expect((await app.owner.run(op.AlertSetUpDocument, { id: workspace.id })).workspace).toEqual({
    alertRules: { nodes: [{ name: 'Rule' }] },
    alertDestinations: { nodes: [{ name: 'WEBHOOK' }] },
  });
});
