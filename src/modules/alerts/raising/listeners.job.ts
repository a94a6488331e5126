import { Any } from 'typeorm';
import { defineListener, systemContext } from '../../core';
import { Finding, findingsOpened, FindingSeverity } from '../../findings';
import { operationRuns, OUTCOME_BADGES, RUN_TYPES, runCompleted } from '../../operations';
import type { OperationRun, OperationRunOutcome } from '../../operations';
import { translationOf } from '../../reasons';
import { AlertEvent } from '../alert-event';
import { activeRules, raiseAlerts, type Occurrence } from './raise-alerts';

const SEVERITY_OF_OUTCOME: Partial<Record<OperationRunOutcome, FindingSeverity>> = {
  FAILED: FindingSeverity.HIGH,
  BLOCKED: FindingSeverity.HIGH,
  PARTIALLY_SUCCEEDED: FindingSeverity.MEDIUM,
};

export const alertOnDrift = defineListener(
  'alert_on_drift',
  findingsOpened,
  async (services, { workspaceId, findingIds }) => {
    const context = systemContext(services);
    const rules = await activeRules(context, { event: AlertEvent.DRIFT_DETECTED, workspaceId });
    if (rules.length === 0) return;
    const opened = await context.db.manager.findBy(Finding, { id: Any(findingIds) });
    for (const rule of rules) await raiseAlerts(context, rule, opened.map(driftOf));
  },
);

export const alertOnFailedRun = defineListener(
  'alert_on_failed_run',
  runCompleted,
  async (services, { runId }) => {
    const context = systemContext(services);
    const run = await operationRuns.load(context, runId);
    const severity = run && SEVERITY_OF_OUTCOME[run.outcome];
    if (!severity) return;
    const { workspaceId, tenantId } = run;
    const failure = { tenantId, episode: run.id, severity, detail: describeEnd(run) };
    const rules = await activeRules(context, { event: AlertEvent.RUN_FAILED, workspaceId });
    for (const rule of rules) await raiseAlerts(context, rule, [failure]);
  },
);

function driftOf(finding: Finding): Occurrence {
  return {
    tenantId: finding.tenantId,
    episode: `${finding.id} ${finding.openedAt.toISOString()}`,
    severity: finding.severity,
    detail: `"${finding.subjectName}" is ${finding.changeKind.toLowerCase()}.`,
  };
}

function describeEnd({ type, outcome, reasonCode }: OperationRun): string {
  const end = `${RUN_TYPES[type].title}: ${OUTCOME_BADGES[outcome].label.toLowerCase()}.`;
  return reasonCode ? `${end} ${translationOf(reasonCode).label}.` : end;
}
