import type { Viewpoint } from '../../navigation';
import type { OperationRun } from '../../operations';
import { resolveReason } from '../../reasons';
import { tallyFailures } from '../meaning/rank-causes';
import { countCauses } from './count-causes';
import { redact } from './redact';
import { seesSubject } from './section-access';
import { section } from './section.type';
import {
  RunContextSection,
  RunFailuresSection,
  RunReconciliationSection,
  type TechnicalSection,
} from './technical-sections.type';

export function technicalSectionsOf(
  viewpoint: Viewpoint,
  run: OperationRun,
  causes: readonly string[],
): TechnicalSection[] {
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
): TechnicalSection | null {
  if (run.failureCount === 0) return null;
  return section(RunFailuresSection, {
    title: 'Failures',
    collapsed: false,
    failureGroups: countCauses(viewpoint, run, causes, tallyFailures(run)),
    unlistedCount: run.failureCount - run.storedFailures.length,
  });
}

function reconciliationOf(viewpoint: Viewpoint, run: OperationRun): TechnicalSection | null {
  if (run.reconciliationReasonCode === null) return null;
  return section(RunReconciliationSection, {
    title: 'Reconciliation',
    collapsed: false,
    reason: resolveReason(viewpoint, run.reconciliationReasonCode, run),
    lastHeartbeatAt: run.heartbeatAt,
  });
}

function contextOf(viewpoint: Viewpoint, run: OperationRun): TechnicalSection | null {
  if (!seesSubject(viewpoint, run)) return null;
  return section(RunContextSection, {
    title: 'Context',
    collapsed: true,
    input: redact(run.input),
    output: redact(run.output),
  });
}
