import { DAY, shift } from '../../src/platform/clock';
import * as op from '../generated/operations';
import type { ApiClient } from './client';
import { finished, type TestTenant, type TestWorkspace } from './workspace';

type Rules = Omit<op.UpdateBaselineProfileInput, 'baselineProfileId'>;

/** A baseline profile, with shortcuts that all go through GraphQL. */
export class TestBaseline {
  constructor(
    readonly workspace: TestWorkspace,
    readonly id: string,
  ) {}

  static async create(workspace: TestWorkspace, rules: Rules = {}) {
    const input = { ...rules, workspaceId: workspace.id, name: rules.name ?? 'Standard' };
    const payload = await workspace.app.owner.change(op.CreateBaselineProfileDocument, { input });
    return new TestBaseline(workspace, payload.baselineProfile!.id);
  }

  update(rules: Rules) {
    const input = { baselineProfileId: this.id, ...rules };
    return this.workspace.app.owner.change(op.UpdateBaselineProfileDocument, { input });
  }

  async capture(source: { tenantId: string } | { backupSetId: string }) {
    const { app } = this.workspace;
    const input = { baselineProfileId: this.id, ...source };
    return finished(app, await app.owner.change(op.CaptureBaselineDocument, { input }));
  }

  assign(tenant: TestTenant) {
    const input = { baselineProfileId: this.id, tenantId: tenant.id };
    return this.workspace.app.owner.change(op.AssignBaselineDocument, { input });
  }

  async detail(client = this.workspace.app.owner) {
    return (await client.run(op.BaselineProfileDetailDocument, { id: this.id })).baselineProfile!;
  }
}

/** The finished run. */
export async function compare({ app, id: tenantId }: TestTenant) {
  return finished(app, await app.owner.change(op.CompareBaselineDocument, { input: { tenantId } }));
}

/** By name. */
export async function findingsOf(
  { app, id }: TestTenant,
  filter?: op.FindingFilter,
  client = app.owner,
) {
  return (await client.run(op.TenantFindingListDocument, { id, filter })).tenant!.findings!.nodes;
}

export async function gapsOf({ app, id }: TestTenant) {
  return (await app.owner.run(op.BaselineGapsDocument, { id })).tenant!.baseline!.evidenceGaps
    .nodes;
}

export async function governanceOf({ app, id }: TestTenant, client = app.owner) {
  return (await client.run(op.TenantGovernanceFiguresDocument, { id })).tenant!.governance;
}

/** Requested by the given member and approved by the owner. Returns the exception's id. */
export async function acceptRisk(
  { app }: TestTenant,
  requester: ApiClient,
  findingId: string,
  days = 60,
  reviewDays?: number,
) {
  const inDays = (count: number) => shift(app.clock.now(), count * DAY).toISOString();
  const terms = { expiresAt: inDays(days), reviewDueAt: reviewDays ? inDays(reviewDays) : null };
  const input = { findingId, reason: 'Agreed with the customer', ...terms };
  const { findingException } = await requester.change(op.RequestFindingExceptionDocument, {
    input,
  });
  const findingExceptionId = findingException!.id;
  await app.owner.change(op.ApproveFindingExceptionDocument, { input: { findingExceptionId } });
  return findingExceptionId;
}
