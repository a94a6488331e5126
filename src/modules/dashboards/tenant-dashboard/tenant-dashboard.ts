import { dashboardSignalOf } from '../../backup-health';
import { Tone } from '../../core';
import { findingsDestination, type FindingCountName } from '../../findings';
import type { Viewpoint } from '../../navigation';
import { runsDestination } from '../../operations';
import { RecoveryEvidenceState } from '../../restores';
import { AttentionFamily, type Concern } from '../standing/concern.type';
import { COUNTED_RUNS } from '../standing/run-counts.loader';
import type { Standing } from '../standing/standing.loader';
import { FindingUniverse, SeverityUniverse } from './tenant-dashboard.type';
import type { DashboardHealthyCheck, DashboardKpi, TenantDashboard } from './tenant-dashboard.type';

interface FindingKpi extends Omit<DashboardKpi, 'count' | 'problemFamily' | 'destination'> {
  counts: FindingCountName;
}

const FINDING_KPIS: FindingKpi[] = [
  {
    key: 'new_drift',
    label: 'New drift findings',
    findingUniverse: FindingUniverse.NEW_DRIFT_ONLY,
    tone: Tone.WARNING,
    counts: 'newDriftFindingsCount',
  },
  {
    key: 'open_drift',
    label: 'Open drift findings',
    findingUniverse: FindingUniverse.OPEN_DRIFT,
    tone: Tone.WARNING,
    counts: 'openDriftFindingsCount',
  },
  {
    key: 'high_severity_active',
    label: 'Open high and critical findings',
    findingUniverse: FindingUniverse.ACTIVE_FINDINGS,
    severityUniverse: SeverityUniverse.HIGH_AND_CRITICAL,
    tone: Tone.DANGER,
    counts: 'highSeverityActiveFindingsCount',
  },
];

export function dashboardOf(viewpoint: Viewpoint, standing: Standing): TenantDashboard {
  return {
    ...standing.place,
    kpis: kpisOf(viewpoint, standing),
    attentionItems: standing.concerns.map((concern) => ({
      ...concern,
      key: keyOf(concern),
      problemFamily: concern.family,
    })),
    healthyChecks: healthyChecksOf(standing),
    backupHealthSignal: dashboardSignalOf(viewpoint, standing.backup),
    recoveryEvidence: standing.recovery,
    comparePosture: standing.governance.summaryAssessment,
  };
}

/** A tenant has one compare posture, whichever concern it raises. */
function keyOf({ concern, family }: Concern): string {
  return family === AttentionFamily.COMPARE ? 'baseline_compare_posture' : concern.toLowerCase();
}

function kpisOf(viewpoint: Viewpoint, { place, governance, runs }: Standing): DashboardKpi[] {
  const ofFindings = FINDING_KPIS.map(({ counts, ...heading }) => ({
    ...heading,
    count: governance[counts],
    problemFamily: AttentionFamily.FINDINGS,
    destination: findingsDestination(viewpoint, place, counts, 'Open findings'),
  }));
  const ofRuns = {
    key: 'active_operations',
    label: 'Active runs',
    tone: Tone.INFO,
    count: runs.active,
    problemFamily: AttentionFamily.OPERATIONS,
    destination: runsDestination(viewpoint, 'Open runs', place, COUNTED_RUNS.active),
  };
  return [...ofFindings, ofRuns].map((kpi) =>
    kpi.count > 0 ? kpi : { ...kpi, tone: Tone.NEUTRAL },
  );
}

/** Each needs a verdict that allows it. Having no findings, or no runs, is not evidence. */
function healthyChecksOf({ backup, recovery, governance }: Standing): DashboardHealthyCheck[] {
  return [
    backup.healthyClaimAllowed && {
      family: AttentionFamily.BACKUP_HEALTH,
      title: backup.headline,
      body: `${backup.supportingMessage} ${backup.positiveClaimBoundary}`,
    },
    recovery.state === RecoveryEvidenceState.NO_RECENT_ISSUES_VISIBLE && {
      family: AttentionFamily.RECOVERY_EVIDENCE,
      title: recovery.headline,
      body: recovery.claimBoundary,
    },
    governance.positiveClaimAllowed && {
      family: AttentionFamily.COMPARE,
      title: governance.headline,
      body: governance.supportingMessage,
    },
  ].filter((check) => check !== false);
}
