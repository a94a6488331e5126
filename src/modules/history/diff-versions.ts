import { diffSnapshots, type SnapshotDiff } from '../../intune';
import { PARENT_ID, readForEach } from '../../platform/database/for-each-parent';
import { defineLoader, type Context } from '../core';
import { loadSnapshot, policyVersions, type PolicyVersion } from '../policies';
import { optionsBetween } from './diff-options';

export async function diffVersions(
  context: Context,
  before: PolicyVersion,
  after: PolicyVersion,
): Promise<SnapshotDiff> {
  const [a, b, options] = await Promise.all([
    loadSnapshot(context, before.id),
    loadSnapshot(context, after.id),
    optionsBetween(context, before, after),
  ]);
  return diffSnapshots(a, b, options);
}

/** By time and not by number, since an old export can be imported after a newer one. */
export const previousVersionOf = defineLoader(async (context, versionIds) => {
  const later = `FROM policy_versions later WHERE later.id = ${PARENT_ID}`;
  const query = policyVersions
    .visible(context)
    .andWhere(`policyVersion.policyId = (SELECT later.policy_id ${later})`)
    .andWhere(
      `(policyVersion.capturedAt, policyVersion.id) < (SELECT later.captured_at, later.id ${later})`,
    )
    .orderBy({ 'policyVersion.capturedAt': 'DESC', 'policyVersion.id': 'DESC' })
    .limit(1);
  return (await readForEach(query, versionIds)).map(([previous]) => previous ?? null);
});
