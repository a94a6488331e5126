import { findPolicyType, isUnused } from '../catalog/catalog';
import type { PolicySnapshot } from '../snapshot';
import type { SnapshotDiff } from './compare-trees';
import { diffSnapshots } from './diff-snapshots';
import { matchPolicies, withoutVersionSuffix, type PolicyDescriptor } from './match-policies';
import type { DiffOptions } from './options';
import { sortedBy } from './values';

const PAIRS_PER_CHUNK = 25;

/** A backup set or an export. */
export interface PolicySet<Policy> {
  policies: readonly Policy[];
  /** The types of which it holds every policy. */
  readTypes: readonly string[];
  /** The types that were tried and could not be read. */
  failedTypes: readonly string[];
  unreadablePaths: readonly string[];
}

export type PolicyDiffKind = 'ADDED' | 'REMOVED' | 'CHANGED' | 'UNKNOWN';

export interface PolicyDiff<Policy> extends SnapshotDiff {
  kind: PolicyDiffKind;
  policyType: string;
  displayName: string;
  before: Policy | null;
  after: Policy | null;
  /** Why it is not known whether the other side has it. */
  reason: string | null;
}

export interface SetDiff<Policy> {
  /** All but the unchanged, by type and name. */
  policies: PolicyDiff<Policy>[];
  unchangedCount: number;
  /** Types that one side did not read, or that either failed to. */
  unknownTypes: string[];
  /** Nothing differs and nothing is unknown. */
  identical: boolean;
}

export interface SetDiffOptions<Policy> extends DiffOptions {
  /** Called for a few policies at a time, so that neither set is ever in memory whole. */
  load(policies: Policy[]): Promise<PolicySnapshot[]>;
  /** Default: 25. */
  pairsAtOnce?: number;
  /** Spares loading a pair that is sure to show neither a change nor an unknown. */
  isUnchanged?(before: Policy, after: Policy): boolean;
}

export async function diffSets<Policy extends PolicyDescriptor>(
  before: PolicySet<Policy>,
  after: PolicySet<Policy>,
  options: SetDiffOptions<Policy>,
): Promise<SetDiff<Policy>> {
  const byId = options.referencesBy !== 'name';
  const { pairs, leftOnly, rightOnly, ambiguous } = matchPolicies(before.policies, after.policies, {
    byId,
  });
  const [removed, added] = [await inUse(leftOnly, options), await inUse(rightOnly, options)];
  const doubtOfRemoval = doubtsOfAbsence(after, leftOnly);
  const doubtOfAddition = doubtsOfAbsence(before, rightOnly);
  const twins = 'Several policies have this name, and nothing tells them apart.';
  const differing = await diffPairs(pairs, options);
  const untold: Rivals<Policy>[] = [];
  for (const rivals of ambiguous) untold.push(await withoutEquals(rivals, options));
  const policies = [
    ...differing,
    ...removed.map((policy) => alone(policy, 'REMOVED', doubtOfRemoval(policy))),
    ...added.map((policy) => alone(policy, 'ADDED', doubtOfAddition(policy))),
    ...untold.flatMap(({ left, right }) => [
      ...left.map((policy) => alone(policy, 'REMOVED', twins)),
      ...right.map((policy) => alone(policy, 'ADDED', twins)),
    ]),
  ];

  const sides = [before, after];
  const mentioned = new Set(sides.flatMap((side) => [...side.readTypes, ...side.failedTypes]));
  const unknownTypes = [...mentioned].filter((type) =>
    sides.some(({ readTypes }) => !readTypes.includes(type)),
  );
  const allFilesRead = sides.every(({ unreadablePaths }) => unreadablePaths.length === 0);
  return {
    policies: sortedBy(policies, ({ policyType, displayName }) => `${policyType} ${displayName}`),
    unchangedCount: before.policies.length - policies.filter((policy) => policy.before).length,
    unknownTypes: unknownTypes.sort(),
    identical: policies.length === 0 && unknownTypes.length === 0 && allFilesRead,
  };
}

/** Exports and earlier backups hold Microsoft's unused apps, and backups now do not. */
async function inUse<Policy extends PolicyDescriptor>(
  policies: readonly Policy[],
  options: SetDiffOptions<Policy>,
): Promise<Policy[]> {
  const doubtful = policies.filter(({ type }) => findPolicyType(type)?.isUnused);
  const unused = new Set<Policy | undefined>();
  while (doubtful.length > 0) {
    const chunk = doubtful.splice(0, PAIRS_PER_CHUNK);
    for (const [index, snapshot] of (await options.load(chunk)).entries()) {
      if (isUnused(snapshot)) unused.add(chunk[index]);
    }
  }
  return policies.filter((policy) => !unused.has(policy));
}

interface Rivals<Policy> {
  left: Policy[];
  right: Policy[];
}

/** Among policies of one name, those that are the same on both sides are unchanged. */
async function withoutEquals<Policy extends PolicyDescriptor>(
  rivals: Rivals<Policy>,
  options: SetDiffOptions<Policy>,
): Promise<Rivals<Policy>> {
  if (rivals.left.length + rivals.right.length > 2 * PAIRS_PER_CHUNK) return rivals;
  const [before, after] = [await options.load(rivals.left), await options.load(rivals.right)];
  const paired = new Set<number>();
  const left = rivals.left.filter((_, at) => {
    const equal = after.findIndex((other, index) => {
      if (paired.has(index)) return false;
      const { changes, unknown } = diffSnapshots(before[at] as PolicySnapshot, other, options);
      return changes.length + unknown.length === 0;
    });
    paired.add(equal);
    return equal < 0;
  });
  return { left, right: rivals.right.filter((_, index) => !paired.has(index)) };
}

async function diffPairs<Policy extends PolicyDescriptor>(
  pairs: readonly { left: Policy; right: Policy }[],
  options: SetDiffOptions<Policy>,
): Promise<PolicyDiff<Policy>[]> {
  const open = pairs.filter(({ left, right }) => !options.isUnchanged?.(left, right));
  const differing: PolicyDiff<Policy>[] = [];
  while (open.length > 0) {
    const chunk = open.splice(0, options.pairsAtOnce ?? PAIRS_PER_CHUNK);
    const snapshots = await options.load(chunk.flatMap(({ left, right }) => [left, right]));
    for (const { left, right } of chunk) {
      const [a, b] = snapshots.splice(0, 2) as [PolicySnapshot, PolicySnapshot];
      const diff = diffSnapshots(a, b, options);
      if (diff.changes.length === 0 && diff.unknown.length === 0) continue;
      const kind = diff.changes.length > 0 ? 'CHANGED' : 'UNKNOWN';
      differing.push({
        kind,
        ...labelsOf(right),
        before: left,
        after: right,
        reason: null,
        ...diff,
      });
    }
  }
  return differing;
}

function alone<Policy extends PolicyDescriptor>(
  policy: Policy,
  kind: 'ADDED' | 'REMOVED',
  doubt: string | null,
): PolicyDiff<Policy> {
  return {
    kind: doubt ? 'UNKNOWN' : kind,
    ...labelsOf(policy),
    before: kind === 'REMOVED' ? policy : null,
    after: kind === 'ADDED' ? policy : null,
    reason: doubt,
    changes: [],
    unknown: [],
  };
}

function labelsOf(policy: PolicyDescriptor): { policyType: string; displayName: string } {
  return { policyType: policy.type, displayName: policy.displayName };
}

/** Tells why a set may hold one of these policies although it was not found there. */
function doubtsOfAbsence(
  { readTypes, unreadablePaths }: PolicySet<unknown>,
  absent: readonly PolicyDescriptor[],
): (policy: PolicyDescriptor) => string | null {
  const pathsByName = new Map(
    unreadablePaths.flatMap((path) => namesIn(path).map((name) => [name, path])),
  );
  const absentNames = new Set(absent.map(({ displayName }) => simplified(displayName)));
  // A file that is named after none of them could be any of them.
  const stray = unreadablePaths.find(
    (path) => !namesIn(path).some((name) => absentNames.has(name)),
  );
  return ({ type, displayName }) => {
    const path = pathsByName.get(simplified(displayName)) ?? stray;
    if (!readTypes.includes(type)) return 'The other side did not read policies of this type.';
    return path ? `It may be in ${path}, which could not be read.` : null;
  };
}

/** Some tools add the policy's subtype or id to the file's name. */
function namesIn(path: string): string[] {
  const name = path.slice(path.lastIndexOf('/') + 1).replace(/\.\w+$/, '');
  return [name, name.replace(/_[^_]*$/, '')].map(simplified);
}

/** What is left of a name in any tool's file name. */
function simplified(name: string): string {
  return withoutVersionSuffix(name)
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}
