import { Any } from 'typeorm';
import { defineListener, systemContext } from '../../core';
import { Finding, FindingSeverity, findingsWorsened, type Turn } from '../../findings';
import {
  describeRunEnd,
  OperationRun,
  OperationRunOutcome,
  operationRuns,
  OperationRunType,
  runCompleted,
} from '../../operations';

import { AlertEvent } from '../alert-event';
import { activeRules, raiseAlerts, type Occurrence } from './raise-alerts';

const SEVERITY_OF_OUTCOME: Partial<Record<OperationRunOutcome, FindingSeverity>> = {
  FAILED: FindingSeverity.HIGH,
  BLOCKED: FindingSeverity.HIGH,
  PARTIALLY_SUCCEEDED: FindingSeverity.MEDIUM,
};

export const alertOnDrift = defineListener(
  'alert_on_drift',
  findingsWorsened,
  async (services, { workspaceId, turns, occurredAt }) => {
    const context = systemContext(services);
    const rules = await activeRules(context, { event: AlertEvent.DRIFT_DETECTED, workspaceId });
    if (rules.length === 0) return;
    const worse = await context.db.manager.findBy(Finding, { id: Any(Object.keys(turns)) });
    const drift = worse.map((finding) => driftOf(finding, turns[finding.id] as Turn, occurredAt));
    for (const rule of rules) await raiseAlerts(context, rule, drift);
  },
);

export const alertOnFailedRun = defineListener(
  'alert_on_failed_run',
  runCompleted,
  async (services, { runId }) => {
    const context = systemContext(services);
    const run = await operationRuns.load(context, runId);
    const severity = run && SEVERITY_OF_OUTCOME[run.outcome];
    if (!severity || repeatsKnownShortfall(run)) return;
    const { workspaceId, tenantId } = run;
    const failure = { tenantId, episode: run.id, severity, detail: describeRunEnd(run) };
    const rules = await activeRules(context, { event: AlertEvent.RUN_FAILED, workspaceId });
    for (const rule of rules) await raiseAlerts(context, rule, [failure]);
  },
);

/** A check or a compare that nobody asked for would report the same gap after every backup. */
function repeatsKnownShortfall({ type, outcome, isBackground }: OperationRun): boolean {
  const followUps = [OperationRunType.CONNECTION_VERIFICATION, OperationRunType.BASELINE_COMPARE];
  return (
    isBackground && outcome === OperationRunOutcome.PARTIALLY_SUCCEEDED && followUps.includes(type)
  );
}

/** A severity that goes down and up again is the same episode, so it is reported once. */
function driftOf(finding: Finding, turn: Turn, occurredAt: string): Occurrence {
  const { id, tenantId, severity, subjectName, changeKind } = finding;
  const opening = `${id} ${finding.openedAt.toISOString()} ${severity}`;
  const state = `"${subjectName}" is ${changeKind.toLowerCase()}`;
  const stories: Record<Turn, Pick<Occurrence, 'episode' | 'detail'>> = {
    opened: { episode: opening, detail: `${state}.` },
    escalated: {
      episode: opening,
      detail: `${state}, and now of ${severity.toLowerCase()} severity.`,
    },
    spread: { episode: `${id} ${occurredAt} spread`, detail: `${state}, and has drifted further.` },
  };
  return { tenantId, severity, ...stories[turn] };
}
