import type { Viewpoint } from '../../navigation';
import { operationRuns, type OperationRun } from '../../operations';
import { resolveReason } from '../../reasons';
import { tallyFailures } from '../meaning/rank-causes';
import { countCauses } from './count-causes';
import { redact } from './redact';
import { seesSubject } from './section-access';
import { causeEntries, factsOf } from './section-facts';
import { section, type RunTechnicalSection } from './section.type';
import {
  RunContextSection,
  RunFailuresSection,
  RunReconciliationSection,
} from './technical-sections.type';

export function technicalSectionsOf(
  viewpoint: Viewpoint,
  run: OperationRun,
  causes: readonly string[],
): RunTechnicalSection[] {
  const sections = [
    failuresOf(viewpoint, run, causes),
    reconciliationOf(viewpoint, run),
    contextOf(viewpoint, run),
  ];
  return sections.filter((found) => found !== null);
}

function failuresOf(
  viewpoint: Viewpoint,
  run: OperationRun,
  causes: readonly string[],
): RunTechnicalSection | null {
  if (run.failureCount === 0) return null;
  const failureGroups = countCauses(viewpoint, run, causes, tallyFailures(run));
  const unlistedCount = run.failureCount - run.storedFailures.length;
  return section(RunFailuresSection, {
    title: 'Failures',
    isCollapsed: false,
    failureGroups,
    unlistedCount,
    facts: factsOf([
      ...causeEntries('failures', failureGroups),
      ['unlisted_failures', 'Not listed', unlistedCount > 0 && String(unlistedCount)],
    ]),
  });
}

function reconciliationOf(viewpoint: Viewpoint, run: OperationRun): RunTechnicalSection | null {
  if (run.reconciliationReasonCode === null) return null;
  const reason = resolveReason(viewpoint, run.reconciliationReasonCode, run);
  return section(RunReconciliationSection, {
    title: 'Reconciliation',
    isCollapsed: false,
    reason,
    lastHeartbeatAt: run.heartbeatAt,
    facts: factsOf([
      ['reconciliation_reason', reason.operatorLabel, reason.shortExplanation],
      ['last_heartbeat_at', 'Last sign of life', run.heartbeatAt],
    ]),
  });
}

function contextOf(viewpoint: Viewpoint, run: OperationRun): RunTechnicalSection | null {
  if (!seesSubject(viewpoint, run)) return null;
  return section(RunContextSection, {
    title: 'Context',
    isCollapsed: true,
    facts: factsOf([['run_id', 'Run id', operationRuns.globalId(run.id)]]),
    input: redact(run.input),
    output: redact(run.output),
  });
}
