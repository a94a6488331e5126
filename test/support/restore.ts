import * as op from '../generated/operations';
import type { ApiClient } from './client';
import { finished, itemsOf, type TestTenant } from './workspace';

type Backup = { backupSet?: { id: string } | null };
type Choices = Partial<op.CreateRestoreRunInput> & { only?: string[] };

/** One restore, driven through GraphQL as a client would. */
export class TestRestore {
  constructor(
    readonly tenant: TestTenant,
    readonly id: string,
  ) {}

  /** `only` names the policies to restore. */
  static async draft(tenant: TestTenant, backup: Backup, { only, ...choices }: Choices = {}) {
    const { owner } = tenant.app;
    const items = only && (await itemsOf(owner, backup));
    const backupItemIds = items?.filter((it) => only!.includes(it.displayName)).map(({ id }) => id);
    const input = {
      tenantId: tenant.id,
      backupSetId: backup.backupSet!.id,
      backupItemIds,
      ...choices,
    };
    const { restoreRun } = await owner.change(op.CreateRestoreRunDocument, { input });
    return new TestRestore(tenant, restoreRun!.id);
  }

  static async reviewed(tenant: TestTenant, backup: Backup, choices?: Choices) {
    return (await TestRestore.draft(tenant, backup, choices)).review();
  }

  static async executed(tenant: TestTenant, backup: Backup, choices?: Choices) {
    return (await TestRestore.reviewed(tenant, backup, choices)).execute();
  }

  get target() {
    return { tenantId: this.tenant.id, restoreRunId: this.id };
  }

  private get owner() {
    return this.tenant.app.owner;
  }

  /** Runs the checks and generates the preview. */
  async review() {
    await this.owner.change(op.RunRestoreChecksDocument, { input: this.target });
    await this.owner.change(op.GenerateRestorePreviewDocument, { input: this.target });
    await this.tenant.app.settle();
    return this;
  }

  update(changes: Partial<op.UpdateRestoreScopeInput>) {
    return this.owner.change(op.UpdateRestoreScopeDocument, {
      input: { ...this.target, ...changes },
    });
  }

  async read(client: ApiClient = this.owner) {
    const restore = (await client.run(op.RestoreDetailDocument, { id: this.id })).restoreRun!;
    const item = (name: string) => restore.items.nodes.find((it) => it.displayName === name)!;
    return { ...restore, item };
  }

  /** What a careful operator would send. */
  async confirmation(changes: Partial<op.ExecuteRestoreInput> = {}) {
    const { fingerprint: scopeFingerprint } = (await this.read()).currentScope;
    const { data } = await this.owner.send<{ tenant: { name: string } }, object>(
      'query ($id: ID!) { tenant(id: $id) { name } }',
      { id: this.tenant.id },
    );
    const typed = { tenantConfirm: data!.tenant.name, acknowledgedImpact: true };
    return { input: { ...this.target, scopeFingerprint, ...typed, ...changes } };
  }

  async submit(client: ApiClient = this.owner) {
    return client.change(op.ExecuteRestoreDocument, await this.confirmation());
  }

  async execute() {
    await finished(this.tenant.app, await this.submit());
    return { ...(await this.read()), restore: this };
  }

  async undo() {
    const { restoreRun } = await this.owner.change(op.UndoRestoreDocument, { input: this.target });
    return new TestRestore(this.tenant, restoreRun!.id).review();
  }
}

export async function allowWrites(tenant: TestTenant, enabled = true) {
  await tenant.app.owner.change(op.SetTenantWritesDocument, {
    input: { tenantId: tenant.id, enabled },
  });
  return tenant;
}

/** The simulated tenant's stored objects of one collection. */
export function stored(tenant: TestTenant, collection: string) {
  return [...tenant.microsoft.objects(collection).values()];
}
