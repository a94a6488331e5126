import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { systemContext } from '../../src/modules/core';
import { verifyStore } from '../../src/modules/policies';
import { createDataSource } from '../../src/platform/database/data-source';
import { toGlobalId } from '../../src/platform/ids';
import { nodeKinds } from '../../src/server/modules';
import * as op from '../generated/operations';
import { TestApp } from '../support/app';
import { createDatabase } from '../support/database';
import { itemsOf } from '../support/workspace';

const RELEASES = join(__dirname, '../fixtures/releases');

/** A database exactly as that release left it: its migrations only, and its rows. */
async function databaseFrom(dump) {
  const url = await createDatabase({ empty: true });
  const db = await createDataSource(url, []).initialize();
  const released = db.migrations.filter((migration) =>
    dump.migrations.includes(migration.constructor.name),
  );
  db.migrations.splice(0, Infinity, ...released);
  await db.runMigrations();
  await db.transaction(async (manager) => {
    await manager.query('SET LOCAL session_replication_role = replica');
    for (const [table, rows] of Object.entries<string[]>(dump.tables)) {
      const insert = `INSERT INTO ${table} SELECT * FROM json_populate_recordset(NULL::${table}, $1)`;
      await manager.query(insert, [`[${rows.join()}]`]);
    }
  });
  await db.destroy();
  return url;
}

describe.each(readdirSync(RELEASES))('the database %s', (file) => {
  const dump = JSON.parse(gunzipSync(readFileSync(join(RELEASES, file))).toString());
  const rowsOf = (table: string) => (dump.tables[table] ?? []).map((row) => JSON.parse(row));
  const tenantIdOf = (name: string) =>
    toGlobalId('Tenant', rowsOf('tenants').find((row) => row.name === name).id);
  const app = new TestApp();

  beforeAll(async () => {
    app.clock.set(dump.madeAt);
    await app.start({
      DATABASE_URL: await databaseFrom(dump),
      TENANTATLAS_SECRET_KEY: dump.secretKey,
    });
  });
  afterAll(() => app.stop());

  test('has no version that a check takes for damaged', async () => {
    const verification = await verifyStore(systemContext(app.services));
    expect(verification).toEqual({
      versionCount: rowsOf('policy_versions').length,
      damagedVersions: [],
      unreadableValues: [],
    });
  });

  test('still gives every record of its tenants', async () => {
    const ids = [...nodeKinds].flatMap(([typeName, { entity }]) =>
      rowsOf(app.services.db.getMetadata(entity).tableName)
        .filter((row) => row.tenant_id && !row.user_id)
        .map((row) => toGlobalId(typeName, row.id)),
    );
    expect(ids.length).toBeGreaterThan(100);
    for (let start = 0; start < ids.length; start += 200) {
      const page = ids.slice(start, start + 200);
      const { nodes } = await app.as(dump.token).run(op.ManyNodesDocument, { ids: page });
      expect(nodes.map((node) => node?.id)).toEqual(page);
    }
  });

  test('is judged by the rules of this version', async () => {
    const verdictsOf = async (name: string) => {
      const variables = { id: tenantIdOf(name) };
      const tenant = (await app.as(dump.token).run(op.TenantVerdictsDocument, variables)).tenant!;
      return { ...tenant, concerns: tenant.dashboard.attentionItems.map((item) => item.concern) };
    };

    // Its backups were asked for every type, and two of them came after its only compare.
    expect(await verdictsOf('Contoso')).toMatchObject({
      backupHealth: { healthyClaimAllowed: true },
      recoveryEvidence: { state: 'NO_RECENT_ISSUES_VISIBLE' },
      governance: { stateFamily: 'STALE', summaryAssessment: { reasonCode: 'newer_evidence' } },
      concerns: ['COMPARE_ATTENTION'],
    });
    // Its restore tried to write and failed.
    expect((await verdictsOf('Northwind')).concerns).toEqual(
      expect.arrayContaining(['RECOVERY_WEAKENED', 'PERMISSION_MISSING', 'FAILED_OPERATION']),
    );
    // Its review and evidence runs partly succeeded, which those artifacts state themselves.
    const { concerns } = await verdictsOf('Fabrikam');
    expect(concerns).toContain('CONNECTION_FAILED');
    expect(concerns).not.toContain('OPERATION_FOLLOW_UP');
  });

  test('still gives its verdicts, payloads and secrets', async () => {
    const owner = app.as(dump.token);
    const healthOf = async (name: string) =>
      (await owner.run(op.BackupHealthDocument, { id: tenantIdOf(name) })).tenant!.backupHealth;
    const contoso = await healthOf('Contoso');
    const items = await itemsOf(owner, { backupSet: { id: contoso.latestRelevantBackupSetId! } });

    expect([contoso.posture, (await healthOf('Northwind')).posture]).toEqual([
      'HEALTHY',
      'DEGRADED',
    ]);
    expect(items.find((item) => item.displayName.includes('Wi-Fi'))!.payload).toMatchObject({
      omaSettings: [{ value: Buffer.from('<WLANProfile>Office</WLANProfile>').toString('base64') }],
    });
  });
});
