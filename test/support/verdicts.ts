import * as sim from '../../src/simulator';
import * as op from '../generated/operations';
import type { TestApp } from './app';
import { TestBaseline } from './baseline';
import { finished, type TestTenant, type TestWorkspace } from './workspace';
import { zipOf } from './zip';

export const CATALOG = 'configurationPolicies';
export const COMPLIANCE = 'deviceCompliancePolicies';

export const lock = (name: string, timeout = 5) => sim.settingsCatalogPolicy(name, { timeout });

/** Adds settings catalog policies of these names, and returns their ids. */
export function stock({ microsoft }: TestTenant, ...names: string[]) {
  return names.map((name) => microsoft.put(CATALOG, lock(name)));
}

/** Holds the tenant to what it has now. */
export async function holdToItself(workspace: TestWorkspace, tenant: TestTenant, rules = {}) {
  const baseline = await TestBaseline.create(workspace, { compareAssignments: false, ...rules });
  await baseline.capture({ tenantId: tenant.id });
  await baseline.assign(tenant);
  return baseline;
}

export async function verdictsOf({ app, id }: TestTenant) {
  const tenant = (await app.owner.run(op.TenantVerdictsDocument, { id })).tenant!;
  const concern = (wanted: op.TenantConcern) =>
    tenant.dashboard.attentionItems.find((item) => item.concern === wanted);
  return { ...tenant, concern };
}

export async function overviewOf({ app, id }: TestWorkspace) {
  const { overview, ...lists } = (await app.owner.run(op.WorkspaceConcernsDocument, { id }))
    .workspace!;
  return {
    ...overview,
    isCalm: overview.calmness.isCalm,
    pressing: overview.attentionItems
      .filter((it) => it.urgency !== 'SUPPORTING')
      .map((it) => it.concern),
    worstFirst: lists.tenants.nodes.map(({ name }) => name),
    askingRuns: lists.operationRuns.nodes,
  };
}

export async function attentionOf({ app }: TestTenant, { id }: { id: string }) {
  return (await app.owner.run(op.RunAttentionDocument, { id })).operationRun!;
}

export function dismiss({ app }: TestTenant, { id }: { id: string }) {
  return app.owner.change(op.DismissOperationRunDocument, { operationRunId: id });
}

export async function recheck({ app, id: tenantId }: TestTenant) {
  return finished(app, await app.owner.change(op.RecheckConnectionDocument, { tenantId }));
}

export function disconnect({ app, id: tenantId }: TestTenant) {
  return app.owner.change(op.RemoveConnectionDocument, { tenantId });
}

export function archive({ app }: TestTenant, run: { backupSet?: { id: string } | null }) {
  return app.owner.change(op.ArchiveBackupSetDocument, { backupSetId: run.backupSet!.id });
}

export async function sync({ app, id: tenantId }: TestTenant) {
  return finished(
    app,
    await app.owner.change(op.StartInventorySyncDocument, { input: { tenantId } }),
  );
}

/** An export, made just now, of settings catalog policies of these names. */
export function exportOf({ clock }: TestApp, ...names: string[]) {
  const files = names.map((name) => [`SettingsCatalog/${name}.json`, lock(name)]);
  return zipOf(Object.fromEntries(files), clock.now());
}

export async function keepOnlyLast({ app, id: tenantId }: TestTenant) {
  const input = { tenantId, keepLast: 1, keepDaily: 0, keepWeekly: 0, keepMonthly: 0 };
  await app.owner.change(op.SetRetentionPolicyDocument, { input });
}

export async function retentionPreview({ app, id }: TestTenant) {
  return (await app.owner.run(op.RetentionPreviewDocument, { id })).tenant!.retentionPreview!;
}
