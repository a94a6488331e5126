import { diffSets, type PolicySet } from '../../intune';
import { fileNotesOf, type BackupSet, type ImportFileNote } from '../backups';
import type { Context } from '../core';
import { degradationsOf, loadSnapshot, policyVersions, signalsOf } from '../policies';
import type { PolicyVersion } from '../policies';
import { optionsBetween } from './diff-options';
import type { BackupSetDiff } from './set-diff.type';

type Member = PolicyVersion & { type: string };

export async function diffBackupSets(
  context: Context,
  before: BackupSet,
  after: BackupSet,
): Promise<BackupSetDiff> {
  const [a, b, options] = await Promise.all([
    sideOf(context, before),
    sideOf(context, after),
    optionsBetween(context, before, after),
  ]);
  const { policies, identical, unchangedCount, unknownTypes } = await diffSets(a, b, {
    ...options,
    load: (versions) =>
      loadSnapshot.inPassing(
        context,
        versions.map(({ id }) => id),
      ),
    isUnchanged: (x, y) =>
      x.id === y.id && degradationsOf(signalsOf(x.evidence, x.damage)).length === 0,
  });
  return {
    isIdentical: identical,
    unchangedCount,
    unknownPolicyTypes: unknownTypes,
    differences: policies,
    unreadableFiles: [...a.unreadable, ...b.unreadable],
  };
}

async function sideOf(
  context: Context,
  set: BackupSet,
): Promise<PolicySet<Member> & { unreadable: ImportFileNote[] }> {
  const { unreadable } = await fileNotesOf(context, set.id);
  const versions = await policyVersions
    .visible(context)
    .innerJoin('BackupItem', 'item', 'item.policyVersionId = policyVersion.id')
    .andWhere('item.backupSetId = :setId', { setId: set.id })
    .orderBy('policyVersion.id')
    .getMany();
  return {
    policies: versions.map((version) => Object.assign(version, { type: version.policyType })),
    readTypes: set.policyTypes,
    failedTypes: set.unreadCoverage.flatMap(({ type, status }) =>
      status === 'failed' ? [type] : [],
    ),
    unreadablePaths: unreadable.map(({ path }) => path),
    unreadable,
  };
}
