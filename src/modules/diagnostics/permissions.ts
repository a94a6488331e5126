import { open, openTypes, type Permissions } from '../core';
import { OperationRunDetail, RunBanner, RunCountPresentation } from './detail/detail.type';
import { RunDecisionZone, RunHeader, RunSupportingGroup } from './detail/detail.type';
import { PrimaryNextStep } from './meaning/next-step.type';
import { ArtifactGap, MAIN_SECTIONS, SyncedPolicyType } from './sections/main-sections.type';
import { CauseCount, RunFact } from './sections/section.type';
import { TECHNICAL_SECTIONS } from './sections/technical-sections.type';
import { AffectedScaleCue, GovernanceRunDiagnosticSummary, RunCause } from './summary/summary.type';

/** A section that the viewer may not see is never built, so the page reads without errors. */
export const permissions: Permissions[] = [
  { OperationRun: { detail: open, diagnosticSummary: open } },
  openTypes(OperationRunDetail, RunBanner, RunHeader, RunSupportingGroup, RunFact),
  openTypes(RunDecisionZone, RunCountPresentation, PrimaryNextStep),
  openTypes(...MAIN_SECTIONS, SyncedPolicyType, CauseCount, ArtifactGap),
  openTypes(...TECHNICAL_SECTIONS),
  openTypes(GovernanceRunDiagnosticSummary, AffectedScaleCue, RunCause),
];
