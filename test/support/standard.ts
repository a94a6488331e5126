import * as op from '../generated/operations';
import type { TestApp } from './app';
import { compare, findingsOf, gapsOf, governanceOf, TestBaseline } from './baseline';
import { allowWrites, TestRestore } from './restore';
import { TestWorkspace, type TestTenant } from './workspace';

/** A source tenant and a customer, both writable, and a baseline to capture from the first. */
export class Standard {
  workspace!: TestWorkspace;
  source!: TestTenant;
  customer!: TestTenant;
  baseline!: TestBaseline;

  async start(app: TestApp) {
    this.workspace = await TestWorkspace.create(app);
    this.source = await allowWrites(await this.workspace.addConnectedTenant('Source'));
    this.customer = await allowWrites(await this.workspace.addConnectedTenant('Customer'));
    this.baseline = await TestBaseline.create(this.workspace, { reportUnexpected: true });
  }

  get both() {
    return [this.source.microsoft, this.customer.microsoft];
  }

  /** Captures the source as it is, and holds the tenant to it. */
  async hold(tenant = this.customer) {
    await this.baseline.capture({ tenantId: this.source.id });
    await this.baseline.assign(tenant);
    return judged(tenant);
  }
}

export const IN_LINE = { drift: [], gaps: [], isPositive: true };

/** Compares, and gives each open finding's changed paths, or else its kind. */
export async function judged(tenant: TestTenant) {
  await compare(tenant);
  const drift = (await openFindings(tenant)).map(
    ({ subjectName, changeKind, changes }) =>
      `${subjectName}: ${changes.map(({ path }) => path).join(', ') || changeKind}`,
  );
  const gaps = (await gapsOf(tenant)).map(({ detail }) => detail);
  return { drift, gaps, isPositive: (await governanceOf(tenant)).positiveClaimAllowed };
}

export async function openFindings(tenant: TestTenant) {
  return (await findingsOf(tenant)).filter(({ status }) => ['NEW', 'REOPENED'].includes(status));
}

/** A reviewed restore of all the tenant's open findings. */
export async function fixOf(tenant: TestTenant) {
  const findingIds = (await openFindings(tenant)).map(({ id }) => id);
  const input = { findingIds, acknowledgedSecrets: true };
  const { restoreRun } = await tenant.app.owner.change(op.PrepareFindingRestoreDocument, { input });
  return new TestRestore(tenant, restoreRun!.id).review();
}

export async function checksOf(restore: TestRestore) {
  const { items } = await restore.read();
  return items.nodes.flatMap(({ checks }) =>
    checks.map((it) => `${it.severity} ${it.code}: ${it.message}`),
  );
}
