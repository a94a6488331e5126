import { randomBytes } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Pool } from 'pg';
import { leaseEmbeddedPostgres } from '../../src/platform/database/embedded/lease';
import type { Teardown } from '../../src/server/teardown';
import { ApiClient } from './api-client';
import { NodeProcess } from './node-process';

const MAIN = join(__dirname, '../../src/cli/main.js');

type Settings = Record<string, string>;

/** A throwaway TenantAtlas: its own PostgreSQL, as shipped, and the product's real processes. */
export class Installation {
  readonly ownerToken = randomBytes(24).toString('hex');
  private readonly secretKey = randomBytes(32).toString('base64');

  private constructor(
    readonly dataDir: string,
    readonly databaseUrl: string,
    readonly sql: Pool,
    private readonly simulatorUrl: string,
    private readonly teardown: Teardown,
  ) {}

  static async create(simulatorUrl: string, teardown: Teardown): Promise<Installation> {
    const dataDir = await mkdtemp(join(tmpdir(), 'tenantatlas-bench-'));
    teardown.add(() => rm(dataDir, { recursive: true, force: true }));
    const lease = await leaseEmbeddedPostgres(dataDir);
    teardown.add(() => lease.release());
    const sql = new Pool({ connectionString: lease.url }).on('error', () => undefined);
    teardown.add(() => sql.end());
    return new Installation(dataDir, lease.url, sql, simulatorUrl, teardown);
  }

  get settings(): Settings {
    return {
      PORT: '0',
      DATABASE_URL: this.databaseUrl,
      TENANTATLAS_DATA_DIR: this.dataDir,
      TENANTATLAS_SECRET_KEY: this.secretKey,
      TENANTATLAS_BOOTSTRAP_TOKEN: this.ownerToken,
      TENANTATLAS_GRAPH_URL: this.simulatorUrl,
      TENANTATLAS_LOGIN_URL: this.simulatorUrl,
      TENANTATLAS_REQUESTS_PER_MINUTE: '100000000',
    };
  }

  /** Starts a server that does no background work. */
  async serve(settings: Settings = {}): Promise<{ api: ApiClient; server: NodeProcess }> {
    const server = this.start(['serve', '--no-worker'], settings);
    const url = await server.printed(/ready at (http:\S+)/);
    return { api: new ApiClient(url, this.ownerToken), server };
  }

  async startWorker(settings: Settings = {}): Promise<NodeProcess> {
    const worker = this.start(['worker'], settings);
    await worker.printed(/worker is ready/);
    return worker;
  }

  private start(args: string[], settings: Settings): NodeProcess {
    const started = new NodeProcess([MAIN, ...args], { ...this.settings, ...settings });
    this.teardown.add(() => started.stop());
    return started;
  }
}
