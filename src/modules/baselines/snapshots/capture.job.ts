import { isMicrosoftsOwn, labelOfType } from '../../../intune';
import { insertRow, insertRows, lockRow } from '../../../platform/database/rows';
import { backupSets } from '../../backups';
import type { Context } from '../../core';
import { countOf, defineRunKind, OperationRunType, RunStopped } from '../../operations';
import { withOutput, withoutOutput } from '../../operations';
import type { Completion, Execution, Failure, RunResult } from '../../operations';
import { chunksToRead, readSnapshots } from '../../policies';
import { evidenceOfBackup, gatherEvidence } from '../evidence';
import type { Evidence, Specimen } from '../evidence';
import { BaselineProfile } from '../profiles/profile.entity';
import { tallyReasons, type CaptureOutput } from '../run-output';
import { activate } from './activate-snapshot';
import { BaselineItem, BaselineSnapshot } from './snapshot.entity';

export interface CaptureInput {
  profileId: string;
  /** Null to take the run's tenant as it is. */
  backupSetId: string | null;
}

/** The run belongs to the source tenant, which hides it from members who may not see that. */
export const capture = defineRunKind<CaptureInput>(OperationRunType.BASELINE_CAPTURE, takeSnapshot);

async function takeSnapshot(execution: Execution<CaptureInput>): Promise<RunResult | Completion> {
  const { context, input } = execution;
  const profile = await context.db.manager.findOneByOrFail(BaselineProfile, {
    id: input.profileId,
  });
  const source = await execution.tenant();
  const evidence = await readSource(execution, profile);
  if (evidence.readTypes.length === 0) return withoutOutput(evidence.failures);

  const inScope = ({ type }: { type: string }): boolean =>
    profile.policyTypes?.includes(type) ?? true;
  const { kept, namesOnly } = await sift(context, evidence.policies.filter(inScope));
  const unread = evidence.unreadCoverage.filter(inScope);
  const failedTypes = unread.filter(({ status }) => status === 'failed').map(({ type }) => type);
  const gaps = [
    ...failedTypes.map((type) => gap(labelOfType(type), 'This type could not be read.')),
    ...evidence.unreadableFileNames.map((name) => gap(name, 'This file could not be read.')),
    ...namesOnly.map(({ displayName }) => gap(displayName, 'Its settings could not be read.')),
  ];
  const usableCount = kept.length - namesOnly.length;
  const counts = [
    countOf('subjects_in_scope', 'Policies in scope', kept.length),
    countOf('subjects_usable', 'Policies captured with their settings', usableCount),
    countOf('evidence_gaps', 'Evidence gaps', gaps.length),
  ];
  const output: CaptureOutput = {
    profileId: profile.id,
    snapshotId: null,
    evidenceSource: evidence.source,
    subjectsInScope: kept.length,
    subjectsUsable: usableCount,
    gapsByReason: tallyReasons(gaps),
  };
  if (usableCount === 0) {
    const message = 'The source holds no readable policy in scope.';
    const failure: Failure = { reasonCode: 'baseline_nothing_usable', subject: null, message };
    return { ...withoutOutput([failure]), counts, output };
  }

  return async (manager) => {
    const now = context.clock.now();
    const snapshot = await insertRow(manager, BaselineSnapshot, {
      workspaceId: profile.workspaceId,
      profileId: profile.id,
      sourceTenantId: source.id,
      sourceDirectoryId: source.externalId,
      sourceBackupSetId: evidence.backupSetId,
      itemCount: kept.length,
      policyTypes: [...new Set(kept.map(({ type }) => type))].sort(),
      readPolicyTypes: evidence.readTypes.filter((type) => inScope({ type })),
      failedPolicyTypes: failedTypes,
      unreadableFileNames: [...evidence.unreadableFileNames],
      capturedAt: evidence.asOf,
      createdAt: now,
    });
    const items = kept.map(({ versionId, type, displayName }) => ({
      workspaceId: profile.workspaceId,
      snapshotId: snapshot.id,
      policyVersionId: versionId,
      policyType: type,
      displayName,
    }));
    await insertRows(manager, BaselineItem, items);
    const current = await lockRow(manager, BaselineProfile, profile.id);
    await activate(manager, { ...context, now }, current, snapshot);
    // A fresh read knows why something was unread; a backup shows only that it was.
    const failures = evidence.failures.length > 0 ? evidence.failures : gaps;
    return { ...withOutput(failures), counts, output: { ...output, snapshotId: snapshot.id } };
  };
}

async function readSource(
  execution: Execution<CaptureInput>,
  profile: BaselineProfile,
): Promise<Evidence> {
  const { context, input } = execution;
  if (!input.backupSetId) return gatherEvidence(execution, profile.policyTypes);
  const set = await backupSets.peek(context, input.backupSetId);
  if (!set) throw new RunStopped('baseline_source_gone');
  return evidenceOfBackup(context, set);
}

/** A policy of which only the name was read is kept, so that a tenant's copy is not unexpected. */
async function sift(
  context: Context,
  policies: readonly Specimen[],
): Promise<{ kept: Specimen[]; namesOnly: Specimen[] }> {
  const kept: Specimen[] = [];
  const namesOnly: Specimen[] = [];
  for (const chunk of await chunksToRead(context, policies, (it) => [it.versionId])) {
    const snapshots = await readSnapshots(
      context,
      chunk.map(({ versionId }) => versionId),
    );
    for (const [index, policy] of chunk.entries()) {
      const snapshot = snapshots[index];
      if (!snapshot || isMicrosoftsOwn(snapshot)) continue;
      kept.push(policy);
      if (snapshot.evidence.source === 'metadata_only') namesOnly.push(policy);
    }
  }
  return { kept, namesOnly };
}

function gap(subject: string, message: string): Failure {
  return { reasonCode: 'baseline_incomplete', subject, message };
}
