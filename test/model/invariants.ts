import * as op from '../generated/operations';
import { takeEvidence } from '../support/review';
import { overviewOf, verdictsOf } from '../support/verdicts';
import type { World } from './world';

/** No claim contradicts what the product was shown, and every surface says the same. */
export async function checkInvariants(world: World) {
  const { model, tenant, workspace } = world;
  const dimensions = (await takeEvidence(tenant)).evidenceSnapshot?.dimensions;
  const [verdicts, overview] = await Promise.all([verdictsOf(tenant), overviewOf(workspace)]);
  const { backupHealth, recoveryEvidence, governance, dashboard } = verdicts;

  const lostCount = parseInt(verdicts.concern('POLICIES_LOST')?.title ?? '0');
  expect(lostCount).toBeGreaterThanOrEqual(model.lostCount);
  expect(lostCount).toBeLessThanOrEqual(model.lostCount + model.smallLosses.size);
  expect({
    posture: backupHealth.posture,
    isHealthy: backupHealth.healthyClaimAllowed,
    recovery: recoveryEvidence.state,
  }).toEqual({
    posture: model.backupPosture,
    isHealthy: model.mayClaimHealthy && lostCount === 0,
    recovery: model.recovery,
  });
  const unfounded = {
    positive: governance.positiveClaimAllowed && !model.mayClaimPositive,
    calm: overview.isCalm && !model.mayClaimCalm,
    connection: model.hasFailedSignIn && !verdicts.concern('CONNECTION_FAILED'),
  };
  expect(unfounded).toEqual({ positive: false, calm: false, connection: false });

  const own = dashboard.attentionItems.filter(({ concern }) => concern !== 'COMPARE_INCONCLUSIVE');
  const gist = ({ concern, urgency, title, body }: (typeof own)[number]) => ({
    concern,
    urgency,
    title,
    body,
  });
  expect(overview.attentionItems.map(gist)).toEqual(own.slice(0, 10).map(gist));
  expect(overview.concernGroups).toEqual(
    own.map(({ concern, urgency }) => ({
      concern,
      urgency,
      tenantCount: 1,
      supportingTenantCount: Number(urgency === 'SUPPORTING'),
    })),
  );
  expect(overview.isCalm).toBe(own.every(({ urgency }) => urgency === 'SUPPORTING'));
  expect(overview.backupPostures).toContainEqual({ posture: backupHealth.posture, count: 1 });

  const filter = {
    backupPosture: [backupHealth.posture],
    recoveryEvidence: [recoveryEvidence.state],
    comparePosture: [governance.stateFamily],
    concerns: own.slice(0, 1).map(({ concern }) => concern),
  };
  const listed = await world.app.owner.run(op.TenantsWithConcernsDocument, {
    id: workspace.id,
    filter,
  });
  expect(listed.workspace!.tenants.nodes).toMatchObject([{ id: tenant.id }]);

  const checks = dashboard.healthyChecks.map(({ family }) => family);
  expect(checks.includes('BACKUP_HEALTH')).toBe(backupHealth.healthyClaimAllowed);
  expect(backupHealth.postureBadge.label === 'Healthy').toBe(backupHealth.healthyClaimAllowed);
  expect(checks.includes('COMPARE')).toBe(governance.positiveClaimAllowed);

  const trusted = verdicts.compares.nodes.filter(
    ({ detail }) => detail.decisionZone.resultTrust === 'TRUSTWORTHY',
  );
  expect(trusted.length).toBeLessThanOrEqual(1);
  if (governance.positiveClaimAllowed) expect(trusted).toHaveLength(1);
  if (governance.stateFamily === 'STALE') expect(trusted).toEqual([]);

  for (const { key, headline, tone } of dimensions ?? []) {
    if (key === 'RESTORE_HISTORY') expect(headline).toBe(recoveryEvidence.headline);
    if (key === 'BACKUP_HEALTH') expect(headline).toBe(backupHealth.headline);
    if (key === 'BACKUP_HEALTH' && tone === 'SUCCESS') expect(model.mayClaimHealthy).toBe(true);
    if (key === 'DRIFT')
      expect([headline, tone === 'SUCCESS']).toEqual([
        governance.headline,
        governance.positiveClaimAllowed,
      ]);
  }
}
