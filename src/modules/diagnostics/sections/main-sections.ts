import { baselineProfiles, baselineSnapshots } from '../../baselines';
import type { CaptureOutput, CompareOutput } from '../../baselines';
import type { VerificationOutput } from '../../connections';
import type { Context } from '../../core';
import { CoverageState, type InventorySyncOutput } from '../../inventory';
import { OperationRunType, type OperationRun } from '../../operations';
import { resolveReason } from '../../reasons';
import type { ArtifactRunOutput } from '../../reviews';
import type { RunFacts, RunMeaning } from '../meaning/run-meaning';
import { countCauses } from './count-causes';
import {
  BackupResultSection,
  BaselineCaptureSection,
  BaselineCompareSection,
  BaselineEvidenceSource,
  GovernanceArtifactSection,
  InventoryCoverageSection,
  RestoreResultSection,
  VerificationReportSection,
  type BaselineSection,
} from './main-sections.type';
import { seesSubject } from './section-access';
import { section, type RunSection } from './section.type';

export async function mainSectionsOf(
  context: Context,
  facts: RunFacts,
  meaning: RunMeaning,
): Promise<RunSection[]> {
  const found = seesSubject(context, facts.run) && (await sectionOf(context, facts, meaning));
  return found ? [found] : [];
}

async function sectionOf(
  context: Context,
  { run, artifact, backup, restore }: RunFacts,
  { causes }: RunMeaning,
): Promise<RunSection | null> {
  if (backup) return section(BackupResultSection, { title: 'Backup', backupSet: backup.set });
  if (restore) return section(RestoreResultSection, { title: 'Restore', continuation: restore });
  if (!run.output) return null;

  switch (run.type) {
    case OperationRunType.CONNECTION_VERIFICATION:
      return section(VerificationReportSection, {
        ...(run.output as VerificationOutput),
        title: 'Verification report',
      });
    case OperationRunType.INVENTORY_SYNC:
      return coverageSection(context, run);
    case OperationRunType.BASELINE_CAPTURE:
      return section(BaselineCaptureSection, await baselineFields(context, run, causes));
    case OperationRunType.BASELINE_COMPARE: {
      const { typesInScope, typesUnread } = run.output as CompareOutput;
      const fields = await baselineFields(context, run, causes);
      return section(BaselineCompareSection, {
        ...fields,
        policyTypesInScope: typesInScope,
        unreadPolicyTypes: typesUnread,
      });
    }
    default:
      return artifact && artifactSection(context, run, artifact.record);
  }
}

function coverageSection(context: Context, run: OperationRun): RunSection {
  const { coverage } = run.output as InventorySyncOutput;
  const syncedPolicyTypes = coverage.map(({ type, status, itemCount, reasonCode }) => ({
    policyType: type,
    state: CoverageState[status.toUpperCase() as Uppercase<typeof status>],
    itemCount: status === 'succeeded' ? itemCount : null,
    reason: reasonCode && resolveReason(context, reasonCode, run),
  }));
  return section(InventoryCoverageSection, { title: 'Coverage', syncedPolicyTypes });
}

async function baselineFields(
  context: Context,
  run: OperationRun,
  causes: readonly string[],
): Promise<BaselineSection> {
  const output = run.output as CaptureOutput | CompareOutput;
  const [profile, snapshot] = await Promise.all([
    baselineProfiles.load(context, output.profileId),
    baselineSnapshots.load(context, output.snapshotId),
  ]);
  const { LIVE, BACKUP } = BaselineEvidenceSource;
  return {
    title: 'Evidence',
    profile,
    snapshot,
    evidenceSource: output.evidenceSource === 'live' ? LIVE : BACKUP,
    gapGroups: countCauses(context, run, causes, output.gapsByReason),
  };
}

function artifactSection(
  context: Context,
  run: OperationRun,
  artifact: GovernanceArtifactSection['artifact'],
): RunSection {
  const gaps = (run.output as ArtifactRunOutput).gaps.map(({ title, state, reasonCode }) => ({
    title,
    state,
    reason: resolveReason(context, reasonCode, run),
  }));
  return section(GovernanceArtifactSection, { title: 'Result', artifact, gaps });
}
