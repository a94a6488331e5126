import type { SimulatedTenant } from '../../src/simulator';
import * as op from '../generated/operations';
import type { TestApp } from './app';
import type { ApiClient } from './client';

/** A workspace of the first owner's, with shortcuts that all go through GraphQL. */
export class TestWorkspace {
  constructor(
    readonly app: TestApp,
    readonly id: string,
  ) {}

  static async create(app: TestApp, name = 'Provider') {
    const { workspace } = await app.owner.change(op.CreateWorkspaceDocument, { name });
    return new TestWorkspace(app, workspace!.id);
  }

  async member(role: op.Role, tenantIds?: string[]): Promise<ApiClient> {
    const input = { workspaceId: this.id, name: `A ${role}`, role, tenantIds };
    const { token } = await this.app.owner.change(op.CreateServiceAccountDocument, { input });
    return this.app.as(token);
  }

  /** A tenant that exists in the simulator but is not connected. */
  async addTenant(name = 'Contoso') {
    const microsoft = this.app.simulator.addTenant();
    const input = { workspaceId: this.id, name, externalId: microsoft.directoryId };
    const { tenant } = await this.app.owner.change(op.CreateTenantDocument, { input });
    return new TestTenant(this.app, tenant!.id, microsoft);
  }

  async addConnectedTenant(name?: string) {
    const tenant = await this.addTenant(name);
    await tenant.connect();
    return tenant;
  }
}

export class TestTenant {
  constructor(
    readonly app: TestApp,
    readonly id: string,
    readonly microsoft: SimulatedTenant,
  ) {}

  async connect(overrides: Partial<op.ConnectTenantInput> = {}) {
    const { clientId, secret: clientSecret } = this.microsoft.app;
    const input = { tenantId: this.id, clientId, clientSecret, ...overrides };
    return finished(this.app, await this.app.owner.change(op.ConnectTenantDocument, { input }));
  }

  /** The finished run, with the set that it made. */
  async backUp(policyTypes?: string[]) {
    const input = { tenantId: this.id, policyTypes };
    return finished(this.app, await this.app.owner.change(op.StartBackupDocument, { input }));
  }

  async import(content: Buffer | string, capturedAt?: Date) {
    const uploadId = await this.app.owner.upload(content);
    const input = { tenantId: this.id, uploadId, capturedAt: capturedAt?.toISOString() };
    return finished(this.app, await this.app.owner.change(op.ImportBackupSetDocument, { input }));
  }

  async health(client = this.app.owner) {
    return (await client.run(op.BackupHealthDocument, { id: this.id })).tenant!.backupHealth;
  }
}

/** Lets the queued work happen, and returns the payload's run as it ended. */
export async function finished(app: TestApp, payload: { operationRun?: { id: string } | null }) {
  await app.settle();
  return (await app.owner.run(op.RunDocument, { id: payload.operationRun!.id })).operationRun!;
}

/** All the items of the set that a run made. */
export async function itemsOf(client: ApiClient, run: { backupSet?: { id: string } | null }) {
  const items = [];
  for (let after: string | null = null; ;) {
    const { backupSet } = await client.run(op.BackupItemsDocument, {
      id: run.backupSet!.id,
      after,
    });
    items.push(...backupSet!.items.nodes);
    if (!backupSet!.items.pageInfo.hasNextPage) return items;
    after = backupSet!.items.pageInfo.endCursor;
  }
}
