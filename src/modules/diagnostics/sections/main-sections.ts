import { labelOfType } from '../../../intune';
import { baselineProfiles, baselineSnapshots } from '../../baselines';
import type { CaptureOutput, CompareOutput } from '../../baselines';
import type { VerificationOutput } from '../../connections';
import type { Context } from '../../core';
import { COVERAGE_STATES, type InventorySyncOutput } from '../../inventory';
import { OperationRunType, type OperationRun } from '../../operations';
import { permissionsBehind } from '../../policies';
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
import { causeEntries, factsOf, type Entry } from './section-facts';
import { section, type RunMainSection } from './section.type';

export async function mainSectionsOf(
  context: Context,
  facts: RunFacts,
  meaning: RunMeaning,
): Promise<RunMainSection[]> {
  const found = seesSubject(context, facts.run) && (await sectionOf(context, facts, meaning));
  return found ? [found] : [];
}

async function sectionOf(
  context: Context,
  { run, artifact, backup, restore }: RunFacts,
  { causes }: RunMeaning,
): Promise<RunMainSection | null> {
  if (backup) return backupSection(backup);
  if (restore) return restoreSection(restore);
  if (!run.output) return null;

  switch (run.type) {
    case OperationRunType.CONNECTION_VERIFICATION:
      return verificationSection(run.output as VerificationOutput);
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

function backupSection({ set, quality }: NonNullable<RunFacts['backup']>): RunMainSection {
  const facts = factsOf([
    ['backup_set', 'Backup set', set.name],
    ['backup_quality', 'Quality', quality.summaryMessage],
  ]);
  return section(BackupResultSection, { title: 'Backup', facts, backupSet: set });
}

function restoreSection(continuation: NonNullable<RunFacts['restore']>): RunMainSection {
  const summary = continuation.resultAttention?.summary ?? continuation.unavailableReason;
  const facts = factsOf([['restore_result', 'Result', summary]]);
  return section(RestoreResultSection, { title: 'Restore', facts, continuation });
}

function verificationSection(report: VerificationOutput): RunMainSection {
  const names = (permissions: string[] | null): string =>
    permissions ? permissions.join(', ') || 'None' : 'Unknown';
  const facts = factsOf([
    ['granted_permissions', 'Granted', names(report.grantedPermissions)],
    ['missing_permissions', 'Missing', names(report.missingPermissions)],
  ]);
  return section(VerificationReportSection, { ...report, title: 'Verification report', facts });
}

function coverageSection(context: Context, run: OperationRun): RunMainSection {
  const { coverage } = run.output as InventorySyncOutput;
  const syncedPolicyTypes = coverage.map(({ type, status, itemCount, reasonCode }) => ({
    policyType: type,
    state: COVERAGE_STATES[status],
    itemCount: status === 'succeeded' ? itemCount : null,
    reason:
      reasonCode &&
      resolveReason(context, reasonCode, {
        ...run,
        missingPermissions: permissionsBehind(type, reasonCode),
      }),
  }));
  const listed = coverage.filter(({ status }) => status === 'succeeded');
  const facts = factsOf([
    ['listed_types', 'Listed', `${listed.length} of ${coverage.length} policy types`],
    ...syncedPolicyTypes.map(({ policyType, reason }, index): Entry => [
      `unlisted_type_${index + 1}`,
      labelOfType(policyType),
      reason?.operatorLabel,
    ]),
  ]);
  return section(InventoryCoverageSection, { title: 'Coverage', facts, syncedPolicyTypes });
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
  const isLive = output.evidenceSource === 'live';
  const gapGroups = countCauses(context, run, causes, output.gapsByReason);
  return {
    title: 'Evidence',
    profile,
    snapshot,
    evidenceSource: isLive ? LIVE : BACKUP,
    gapGroups,
    facts: factsOf([
      ['baseline', 'Baseline', profile?.name],
      ['evidence_source', 'Read from', isLive ? 'Microsoft' : 'A backup set'],
      ...causeEntries('gaps', gapGroups),
    ]),
  };
}

function artifactSection(
  context: Context,
  run: OperationRun,
  artifact: GovernanceArtifactSection['artifact'],
): RunMainSection {
  const gaps = (run.output as ArtifactRunOutput).gaps.map(({ title, state, reasonCode }) => ({
    title,
    state,
    reason: resolveReason(context, reasonCode, run),
  }));
  const facts = factsOf([
    ['gap_count', 'Gaps', String(gaps.length)],
    ...gaps.map(({ title, reason }, index): Entry => [
      `gap_${index + 1}`,
      title,
      reason.operatorLabel,
    ]),
  ]);
  return section(GovernanceArtifactSection, { title: 'Result', facts, artifact, gaps });
}
