import { failedDeliveriesDestination, RECENT_FAILURE_DAYS } from '../../alerts';
import { BackupPosture } from '../../backup-health';
import { Tone } from '../../core';
import type { Viewpoint } from '../../navigation';
import { runsDestination } from '../../operations';
import { RecoveryEvidenceState } from '../../restores';
import { TenantConcern } from '../standing/concern.type';
import { COUNTED_RUNS, type RunCountName, type RunCounts } from '../standing/run-counts.loader';
import type { Standing } from '../standing/standing.loader';
import type { TenantTriage } from '../triage/tenant-list.type';
import { matchesTriage, registryDestination } from '../triage/triage';
import { MetricCategory, type WorkspaceSummaryMetric } from './overview.type';

export interface Portfolio {
  workspaceId: string;
  standings: readonly Standing[];
  runs: RunCounts;
  /** Those about no tenant too. Null for a viewer who may not read alerts. */
  failedAlertCount: number | null;
}

/** `tone` is for a value above zero. */
type Heading = Pick<WorkspaceSummaryMetric, 'key' | 'label' | 'description' | 'tone'>;

const { SCOPE, GOVERNANCE_RISK, ACTIVITY, ALERTS } = MetricCategory;

const TENANT_METRICS: (Heading & { category: MetricCategory; triage: TenantTriage })[] = [
  {
    key: 'accessible_tenants',
    label: 'Tenants',
    description: 'The tenants that you may see, without archived ones.',
    category: SCOPE,
    tone: Tone.NEUTRAL,
    triage: {},
  },
  {
    key: 'backup_attention_tenants',
    label: 'Tenants without a healthy backup',
    description: 'Their latest backup is absent, stale or degraded.',
    category: GOVERNANCE_RISK,
    tone: Tone.DANGER,
    triage: { backupPosture: [BackupPosture.ABSENT, BackupPosture.STALE, BackupPosture.DEGRADED] },
  },
  {
    key: 'recovery_attention_tenants',
    label: 'Tenants with weak or no recovery evidence',
    description: 'Their latest restore left something open, or they never had one.',
    category: GOVERNANCE_RISK,
    tone: Tone.WARNING,
    triage: {
      recoveryEvidence: [RecoveryEvidenceState.WEAKENED, RecoveryEvidenceState.UNVALIDATED],
    },
  },
  {
    key: 'governance_attention_tenants',
    label: 'Tenants needing governance attention',
    description: 'They have open findings, lapsed or expiring risks, or a failed or stale compare.',
    category: GOVERNANCE_RISK,
    tone: Tone.DANGER,
    triage: {
      concerns: [
        TenantConcern.LAPSED_GOVERNANCE,
        TenantConcern.OVERDUE_FINDINGS,
        TenantConcern.HIGH_SEVERITY_FINDINGS,
        TenantConcern.COMPARE_ATTENTION,
        TenantConcern.OPEN_DRIFT,
        TenantConcern.EXPIRING_GOVERNANCE,
      ],
    },
  },
  {
    key: 'overdue_findings_tenants',
    label: 'Tenants with overdue findings',
    description: 'They have an open finding that is past its due date.',
    category: GOVERNANCE_RISK,
    tone: Tone.DANGER,
    triage: { concerns: [TenantConcern.OVERDUE_FINDINGS] },
  },
  {
    key: 'failed_alerts_tenants',
    label: 'Tenants with undelivered alerts',
    description: 'A recent alert about them did not arrive.',
    category: ALERTS,
    tone: Tone.WARNING,
    triage: { concerns: [TenantConcern.FAILED_ALERTS] },
  },
];

const RUN_METRICS: (Heading & { count: RunCountName })[] = [
  {
    key: 'active_operations',
    label: 'Active runs',
    description: 'Runs that are queued or running.',
    tone: Tone.INFO,
    count: 'active',
  },
  {
    key: 'failed_operations',
    label: 'Failed runs',
    description: 'Runs that failed, and are neither made good by a later one nor dismissed.',
    tone: Tone.WARNING,
    count: 'failed',
  },
  {
    key: 'follow_up_operations',
    label: 'Troubled runs',
    description:
      'Runs that are stale, or ended with a warning and are neither made good nor dismissed.',
    tone: Tone.WARNING,
    count: 'followUp',
  },
];

const ALERT_METRIC: Heading = {
  key: 'failed_alerts',
  label: 'Undelivered alerts',
  description: `Alerts and tests whose delivery failed within ${RECENT_FAILURE_DAYS} days.`,
  tone: Tone.WARNING,
};

/** Each is counted by the very filter that its destination carries. */
export function summaryMetricsOf(
  viewpoint: Viewpoint,
  { workspaceId, standings, runs, failedAlertCount }: Portfolio,
): WorkspaceSummaryMetric[] {
  const ofTenants = TENANT_METRICS.map(({ triage, ...heading }) => ({
    ...heading,
    value: standings.filter((standing) => matchesTriage(standing, triage)).length,
    destination: registryDestination(viewpoint, workspaceId, 'Open tenants', {
      triage,
      worstFirst: heading.category !== SCOPE,
    }),
  }));
  const ofRuns = RUN_METRICS.map(({ count, ...heading }) => ({
    ...heading,
    category: ACTIVITY,
    value: runs[count],
    destination: runsDestination(viewpoint, 'Open runs', { workspaceId }, COUNTED_RUNS[count]),
  }));
  const ofAlerts = {
    ...ALERT_METRIC,
    category: ALERTS,
    value: failedAlertCount ?? 0,
    destination: failedDeliveriesDestination(viewpoint, { workspaceId }, 'Open alerts'),
  };
  const metrics = [...ofTenants, ...ofRuns, ofAlerts];
  return Object.values(MetricCategory)
    .filter((category) => category !== ALERTS || failedAlertCount !== null)
    .flatMap((category) => metrics.filter((metric) => metric.category === category))
    .map((metric) => (metric.value > 0 ? metric : { ...metric, tone: Tone.NEUTRAL }));
}
