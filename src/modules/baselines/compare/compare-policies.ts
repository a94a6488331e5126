import { setImmediate } from 'node:timers/promises';
import { Not } from 'typeorm';
import {
  findPolicyType,
  isInEveryTenant,
  isMicrosoftsOwn,
  type PolicySnapshot,
} from '../../../intune';

import type { Context } from '../../core';
import { FindingChangeKind, marksWithin } from '../../findings';
import type { Absence, Finding, Sighting } from '../../findings';
import type { Execution } from '../../operations';
import { chunksToRead, PolicyVersion, readSnapshots } from '../../policies';

import type { BaselineProfile } from '../profiles/profile.entity';
import { isProvenEqual, judgePair, missingSighting } from './judge-policies';
import { unexpectedGap, unexpectedSighting } from './judge-policies';
import type { PairVerdict, Yardstick } from './judge-policies';
import { isInOneOf, type Gap, type Plan } from './plan-comparison';
import type { Subject } from './subject-keys';

export interface Comparison {
  sightings: Sighting[];
  gaps: Gap[];
  subjectCount: number;
  matchingCount: number;
  explainAbsence: (finding: Finding) => Absence;
}

/** Reads the content of what the plan leaves open, a chunk at a time. */
export async function comparePolicies(
  execution: Execution<unknown>,
  plan: Plan,
  yardstick: Yardstick,
): Promise<Comparison> {
  const { context } = execution;
  const inChunks = (subjects: Subject[]): Promise<Subject[][]> =>
    chunksToRead(context, subjects, ({ versionId }) => [versionId]);
  const read = async (subjects: Subject[]): Promise<(subject: Subject) => PolicySnapshot> => {
    const ids = subjects.map(({ versionId }) => versionId);
    const snapshots = await readSnapshots(context, ids);
    return ({ versionId }) => snapshots[ids.indexOf(versionId)] as PolicySnapshot;
  };

  // A snapshot may be older than the knowledge that some of its policies are Microsoft's.
  const leftOut = new Set<Subject>();
  const verdicts: PairVerdict[] = plan.pairs
    .filter((pair) => isProvenEqual(pair, yardstick))
    .map((pair) => ({ pair, sighting: null, gap: null, unreadPaths: [] }));
  const doubtful = plan.pairs.filter((pair) => !isProvenEqual(pair, yardstick));
  for (const pairs of await chunksToRead(context, doubtful, ({ left, right }) => [
    left.versionId,
    right.versionId,
  ])) {
    const contentOf = await read(pairs.flatMap(({ left, right }) => [left, right]));
    for (const pair of pairs) {
      await setImmediate();
      if (isMicrosoftsOwn(contentOf(pair.left))) leftOut.add(pair.left);
      else verdicts.push(judgePair(pair, contentOf(pair.left), contentOf(pair.right), yardstick));
    }
    const progress = { done: verdicts.length, total: plan.pairs.length };
    await execution.reportProgress({ label: 'Comparing policies', ...progress });
  }

  const mayBeMicrosofts = plan.missing.filter(({ type }) => findPolicyType(type)?.isBuiltIn);
  for (const subjects of await inChunks(mayBeMicrosofts)) {
    const contentOf = await read(subjects);
    for (const subject of subjects) if (isMicrosoftsOwn(contentOf(subject))) leftOut.add(subject);
  }

  const sightings = [
    ...verdicts.flatMap(({ sighting }) => sighting ?? []),
    ...plan.missing
      .filter((subject) => !leftOut.has(subject))
      .map((subject) => missingSighting(subject, yardstick)),
  ];
  const gaps = [...plan.gaps, ...verdicts.flatMap(({ gap }) => gap ?? [])];
  const { reportUnexpected } = yardstick.profile;
  for (const subjects of await inChunks(reportUnexpected ? plan.extra : [])) {
    const contentOf = await read(subjects);
    const supplied = subjects.filter((extra) => isInEveryTenant(contentOf(extra)));
    const disguised = await formerlyOwn(context, supplied);
    for (const subject of subjects.filter(
      (it) => !supplied.includes(it) || disguised.has(it.policyId),
    )) {
      sightings.push(unexpectedSighting(subject, contentOf(subject), yardstick));
      const gap = unexpectedGap(subject, contentOf(subject), yardstick);
      if (gap) gaps.push(gap);
    }
  }
  return {
    sightings,
    gaps,
    subjectCount: plan.subjectCount - leftOut.size,
    matchingCount: verdicts.filter(({ sighting, gap }) => !sighting && !gap).length,
    explainAbsence: absenceExplainer(plan, verdicts, yardstick.profile),
  };
}

/** Microsoft's policies cannot be renamed, so one that has only taken such a name is the tenant's. */
async function formerlyOwn(context: Context, subjects: readonly Subject[]): Promise<Set<string>> {
  if (subjects.length === 0) return new Set();
  const where = subjects.map(({ policyId, displayName }) => ({
    policyId,
    displayName: Not(displayName),
  }));
  const renamed = await context.db.manager.findBy(PolicyVersion, where);
  const earlier = await readSnapshots(
    context,
    renamed.map(({ id }) => id),
  );
  return new Set(earlier.filter((it) => !isInEveryTenant(it)).map(({ identity }) => identity));
}

/** Only a change in the tenant that was actually read counts as a fix. */
function absenceExplainer(
  plan: Plan,
  verdicts: readonly PairVerdict[],
  { reportUnexpected, policyTypes }: BaselineProfile,
): Comparison['explainAbsence'] {
  const undecided = new Set(plan.undecided.map(({ key }) => key));
  const paired = new Map(
    verdicts.flatMap((verdict) => [
      [verdict.pair.left.key, verdict],
      [verdict.pair.right.key, verdict],
    ]),
  );

  return ({ subjectKey, subjectName, policyType, changeKind, currentVersionId, marks = [] }) => {
    const wasUnexpected = changeKind === FindingChangeKind.UNEXPECTED;
    const verdict = paired.get(subjectKey);
    // A policy whose file the baseline could not read has not left the baseline.
    const mayHaveLeft = !verdict && !wasUnexpected && (policyTypes?.includes(policyType) ?? true);
    if (mayHaveLeft && isInOneOf(plan.damagedBaselineFiles, subjectName)) return 'unknown';

    if (!plan.types.includes(policyType) || (wasUnexpected && !reportUnexpected)) return 'moot';
    if (!plan.comparedTypes.includes(policyType) || undecided.has(subjectKey)) return 'unknown';

    if (!verdict && !wasUnexpected) return 'moot';
    if (!verdict) return plan.strayFileCount > 0 ? 'unknown' : 'fixed';

    const wasDifferent = changeKind === FindingChangeKind.DIFFERENT;
    if (wasDifferent && marksWithin(marks, verdict.unreadPaths).length > 0) return 'unknown';
    return verdict.pair.right.versionId === currentVersionId ? 'moot' : 'fixed';
  };
}
