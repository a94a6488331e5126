import { counted, listed } from '../../../platform/wording';
import { Capability, Tone } from '../../core';
import type { Viewpoint } from '../../navigation';
import { AttentionFamily, AttentionUrgency, TenantConcern } from '../standing/concern.type';
import type { Concern } from '../standing/concern.type';
import { connectionThatIs } from '../standing/detectors';
import { FAMILY_NAMES } from '../standing/find-concerns';
import type { Standing } from '../standing/standing.loader';
import { matchesTriage } from '../triage/triage';
import { CONCERN_LABELS } from '../wording/labels';
import { CheckedDomain } from './overview.type';
import type { WorkspaceAttentionItem, WorkspaceCalmness } from './overview.type';
import { quickDestination } from './quick-actions';
import type { Portfolio } from './summary-metrics';

/** Calm is claimed only to someone who could open the evidence and see for themselves. */
const NEEDED_TO_CONFIRM = [
  Capability.READ_BACKUPS,
  Capability.READ_RESTORES,
  Capability.READ_FINDINGS,
  Capability.READ_BASELINES,
  Capability.READ_REVIEWS,
];

export interface Raised {
  standing: Standing;
  concern: Concern;
}

/** `items` are all of them, not just those that are listed. */
export function assessCalmness(
  viewpoint: Viewpoint,
  portfolio: Portfolio,
  items: readonly Raised[],
  gravest: WorkspaceAttentionItem | undefined,
): WorkspaceCalmness {
  const { workspaceId, standings, failedAlertCount } = portfolio;
  if (viewpoint.scope.grantIn(workspaceId)?.workspaceArchived) {
    return {
      isCalm: false,
      checkedDomains: [CheckedDomain.TENANT_ACCESS],
      tone: Tone.NEUTRAL,
      title: 'This workspace is archived',
      body: 'Its records may no longer describe its tenants.',
      nextAction: quickDestination(viewpoint, workspaceId, 'switch_workspace'),
    };
  }
  if (standings.length === 0) {
    return {
      isCalm: false,
      checkedDomains: [CheckedDomain.TENANT_ACCESS],
      tone: Tone.NEUTRAL,
      title: 'No tenants to check',
      body: 'You can see no active tenant in this workspace, so nothing was checked.',
      nextAction: quickDestination(viewpoint, workspaceId, 'switch_workspace'),
    };
  }

  const families = Object.values(AttentionFamily).filter(
    (family) => family !== AttentionFamily.ALERTS || failedAlertCount !== null,
  );
  const checkedDomains = [CheckedDomain.TENANT_ACCESS, ...families];
  const mayConfirm = NEEDED_TO_CONFIRM.every((it) => viewpoint.scope.can(it, workspaceId));
  const openRuns = quickDestination(viewpoint, workspaceId, 'operations');
  const pressing = items.filter(({ concern }) => concern.urgency !== AttentionUrgency.SUPPORTING);
  if (gravest && pressing.length > 0) {
    const tenantCount = new Set(pressing.map(({ standing }) => standing)).size;
    return {
      isCalm: false,
      checkedDomains,
      tone: gravest.tone,
      title: `${counted(tenantCount, 'tenant needs', 'tenants need')} attention`,
      body: `Start with ${gravest.tenant.name}. ${gravest.title}.`,
      nextAction: gravest.destination.disabled ? openRuns : gravest.destination,
    };
  }
  if (!mayConfirm) {
    return {
      isCalm: false,
      checkedDomains,
      tone: Tone.NEUTRAL,
      title: 'Your access is limited',
      body: 'The summaries show nothing pressing, but you may not open the records behind them.',
      nextAction: openRuns,
    };
  }
  const [unchecked, ...alsoUnchecked] = standings.flatMap(
    (standing) => connectionThatIs('unchecked')(standing, viewpoint) ?? [],
  );
  if (unchecked) {
    return {
      isCalm: false,
      checkedDomains,
      tone: Tone.INFO,
      title: `${counted(alsoUnchecked.length + 1, 'connection has', 'connections have')} not been checked`,
      body: 'Nothing else is pressing. Wait for the check, or verify the connection if none is under way.',
      nextAction: unchecked.destination,
    };
  }
  const awaited = standings.filter(({ governance }) => governance.stats.hasNewerEvidence).length;
  if (awaited > 0) {
    return {
      isCalm: false,
      checkedDomains,
      tone: Tone.INFO,
      title: `${counted(awaited, 'tenant is', 'tenants are')} being compared`,
      body: 'Nothing else is pressing. Wait for the compares that follow a backup, import or restore.',
      nextAction: openRuns,
    };
  }

  const areas = listed(families.map((family) => FAMILY_NAMES[family].toLowerCase()));
  return {
    isCalm: true,
    checkedDomains,
    tone: Tone.SUCCESS,
    title: items.length > 0 ? 'No tenant needs urgent attention' : 'No tenant needs attention',
    body: [`Nothing is pressing for your tenants in ${areas}.`, ...limitsOf(portfolio, items)].join(
      ' ',
    ),
    nextAction: quickDestination(viewpoint, workspaceId, 'choose_tenant'),
  };
}

function limitsOf(
  { standings, runs, failedAlertCount }: Portfolio,
  supporting: readonly Raised[],
): string[] {
  const kinds = new Set(
    supporting.map(({ concern }) => CONCERN_LABELS[concern.concern].toLowerCase()),
  );
  const concerns = [TenantConcern.COMPARE_INCONCLUSIVE];
  const unproven = standings.filter((standing) => matchesTriage(standing, { concerns })).length;
  const narrow = standings.filter(({ backup }) => !backup.coversAllPolicyTypes).length;
  // A tenant's own would have been pressing, so these are runs on the whole workspace.
  const otherRuns = runs.failed + runs.followUp;
  const otherAlerts = standings.reduce(
    (rest, standing) => rest - (standing.failedAlertCount ?? 0),
    failedAlertCount ?? 0,
  );
  return [
    supporting.length > 0 &&
      `${counted(supporting.length, 'supporting item is', 'supporting items are')} worth a look: ${listed([...kinds])}.`,
    unproven > 0 && `${counted(unproven, 'tenant has', 'tenants have')} no conclusive compare.`,
    narrow > 0 && `${counted(narrow, 'tenant has', 'tenants have')} only some types backed up.`,
    otherAlerts > 0 &&
      `Outside your active tenants, ${counted(otherAlerts, 'alert')} did not arrive.`,
    otherRuns > 0 &&
      `Outside your active tenants, ${counted(otherRuns, 'run needs', 'runs need')} a look.`,
  ].filter((sentence) => sentence !== false);
}
