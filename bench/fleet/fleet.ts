import { Client } from 'pg';
import { withTeardown } from '../../src/cli/lifecycle';
import { DemoClock } from '../../src/demo/stage';
import { createLogger } from '../../src/platform/logger';
import { readSettings } from '../../src/platform/settings';
import { openServices } from '../../src/server/open-services';
import type { Teardown } from '../../src/server/teardown';
import { Simulator } from '../../src/simulator';
import type { ApiClient } from '../support/api-client';
import { Installation } from '../support/installation';
import { extendHistory, multiplyTenants } from './copy-rows';
import { MODELS, PER_TENANT, playModelTenants } from './model-tenants';

export interface FleetSize {
  tenants: number;
  /** How many times the usual backup sets, findings and runs each tenant has. */
  history: number;
}

export const USUAL: FleetSize = { tenants: 100, history: 1 };
export const LARGE: FleetSize = { tenants: 1000, history: 1 };
export const LONG_LIVED: FleetSize = { tenants: 100, history: 10 };

/** A fleet with a server of its own. */
export interface ServedFleet {
  api: ApiClient;
  databaseUrl: string;
  settings: Record<string, string>;
  /** The global id. */
  workspaceId: string;
}

/** Makes fleets of any size from the same model tenants, each in a database of its own. */
export class FleetBuilder {
  private constructor(
    readonly installation: Installation,
    /** The global id, the same in every fleet. */
    readonly workspaceId: string,
  ) {}

  static async open(teardown: Teardown): Promise<FleetBuilder> {
    const simulator = await Simulator.start();
    teardown.add(() => simulator.stop());
    const installation = await Installation.create(simulator.url, teardown);
    await installation.sql.query('CREATE DATABASE models');

    const DATABASE_URL = urlOf(installation, 'models');
    const settings = readSettings({ ...installation.settings, DATABASE_URL });
    const workspaceId = await withTeardown(async (own) => {
      const clock = new DemoClock();
      // Hours pass between the backups, so no call waits for Intune's limit.
      const timer = { now: () => clock.now().getTime(), sleep: () => Promise.resolve() };
      const overrides = { clock, logger: createLogger('error'), graph: { timer } };
      return playModelTenants(await openServices(settings, own, overrides), simulator, clock);
    });
    return new FleetBuilder(installation, workspaceId);
  }

  async serve(size: FleetSize): Promise<ServedFleet> {
    const { installation, workspaceId } = this;
    const databaseUrl = await this.build(size);
    const settings = { ...installation.settings, DATABASE_URL: databaseUrl };
    const { api } = await installation.serve(settings);
    return { api, databaseUrl, settings, workspaceId };
  }

  /** Returns the database's URL. */
  async build(size: FleetSize): Promise<string> {
    const name = `fleet_${size.tenants}_${size.history}`;
    await this.installation.sql.query(`CREATE DATABASE ${name} TEMPLATE models`);
    const url = urlOf(this.installation, name);
    const sql = new Client(url);
    await sql.connect();
    try {
      await grow(sql, size);
    } finally {
      await sql.end();
    }
    return url;
  }
}

function urlOf({ databaseUrl }: Installation, database: string): string {
  return new URL(database, databaseUrl).href;
}

async function grow(sql: Client, { tenants, history }: FleetSize): Promise<void> {
  const wanted = {
    backup_sets: PER_TENANT.backupSets * history,
    findings: PER_TENANT.findings * history,
    operation_runs: PER_TENANT.runs * history,
  };
  // Without foreign key checks, tables can be copied in any order.
  await sql.query('SET session_replication_role = replica');
  await extendHistory(sql, 'backup_sets', wanted.backup_sets);
  await extendHistory(sql, 'findings', wanted.findings);
  await extendHistory(sql, 'operation_runs', wanted.operation_runs);
  await multiplyTenants(sql, tenants / MODELS.length);
  await sql.query('VACUUM ANALYZE');
  await sql.query('CHECKPOINT');

  for (const [table, each] of Object.entries({ ...wanted, policies: PER_TENANT.policies })) {
    const { rows } = await sql.query<{ total: number }>(
      `SELECT count(*)::int AS total FROM ${table} WHERE tenant_id IS NOT NULL`,
    );
    if (rows[0]?.total !== each * tenants) {
      throw new Error(`The fleet has ${rows[0]?.total} ${table}, not ${each * tenants}.`);
    }
  }
}
