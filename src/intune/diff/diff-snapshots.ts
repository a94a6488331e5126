import { findPolicyType } from '../catalog/catalog';
import type { PolicySnapshot } from '../snapshot';
import { withTenantBoundBlank } from '../tenant-bound';
import { withoutAddedDefaults } from './added-defaults';
import { compareTrees, type SettingChange, type SnapshotDiff } from './compare-trees';
import type { UnknownSetting } from './compare-trees';
import { isIgnored, type DiffOptions } from './options';
import { readSnapshot } from './read-snapshot';
import { FETCHED_APART } from './rules';
import { listOf, sortedBy } from './values';

/** Setting by setting. Two snapshots are known to be equal only if both lists are empty. */
export function diffSnapshots(
  before: PolicySnapshot,
  after: PolicySnapshot,
  options: DiffOptions = {},
): SnapshotDiff {
  const { before: beforeId, after: afterId } = options.directoryIds ?? {};
  const bothAssigned = before.assignments !== null && after.assignments !== null;
  const shared = { ...options, includeAssignments: bothAssigned && options.includeAssignments };
  const [a, b] = [comparable(before, after, options), comparable(after, before, options)];
  const found = compareTrees(
    readSnapshot(a, {
      ...shared,
      counterpart: b,
      isEarlier: true,
      directoryId: beforeId ?? afterId,
    }),
    readSnapshot(b, { ...shared, counterpart: a, directoryId: afterId ?? beforeId }),
  );

  const changes: SettingChange[] = [];
  const unknown = [
    ...[before, after].flatMap(unreadContent),
    ...(options.includeAssignments === false ? [] : unreadAssignments(before, after)),
    ...found.unknown,
  ];
  for (const change of found.changes) {
    if (isIgnored(change.path, options)) continue;
    const lacking = { ADDED: before, REMOVED: after, CHANGED: null }[change.kind];
    const [property = ''] = change.path.split('/');
    if (!lacking || wasRead(lacking, property)) changes.push(change);
    else unknown.push({ path: property, reason: 'It was not read in full on one side.' });
  }
  const firstByPath = new Map(unknown.toReversed().map((entry) => [entry.path, entry]));
  const relevant = [...firstByPath.values()].filter(({ path }) => !isIgnored(path, options));
  return { changes, unknown: sortedBy(relevant, ({ path }) => path) };
}

function comparable(
  snapshot: PolicySnapshot,
  other: PolicySnapshot,
  { referencesBy, withinTenant }: DiffOptions,
): PolicySnapshot {
  const evened = withoutAddedDefaults(withDefaultTag(snapshot, other), other);
  return referencesBy === 'name' && !withinTenant ? withTenantBoundBlank(evened) : evened;
}

/** Intune gives the default scope tag to a policy that is written without any. */
function withDefaultTag(snapshot: PolicySnapshot, other: PolicySnapshot): PolicySnapshot {
  const hasTags = ({ payload }: PolicySnapshot): boolean =>
    listOf(payload.roleScopeTagIds).length > 0;
  if (hasTags(snapshot) || !hasTags(other)) return snapshot;
  return { ...snapshot, payload: { ...snapshot.payload, roleScopeTagIds: ['0'] } };
}

function contentProperties(snapshot: PolicySnapshot): string[] {
  const type = findPolicyType(snapshot.type);
  const children = (type?.children ?? [])
    .filter(({ subtypes }) => subtypes?.test(snapshot.subtype ?? '') ?? true)
    .map(({ property }) => property);
  return [...(type?.requiredContent ?? []), ...children];
}

/** Whether something that a snapshot lacks under this property is known not to exist. */
function wasRead(snapshot: PolicySnapshot, property: string): boolean {
  if (property === 'assignments') return true;
  const isAbsent = snapshot.payload[property] === undefined;
  const isContent = contentProperties(snapshot).includes(property);
  if (snapshot.evidence.source === 'metadata_only') return !isAbsent && !isContent;
  return !(isAbsent && (isContent || FETCHED_APART.includes(property)));
}

function unreadContent(snapshot: PolicySnapshot): UnknownSetting[] {
  const { payload, evidence } = snapshot;
  if (evidence.source !== 'metadata_only') return [];
  const properties = contentProperties(snapshot);
  const path = properties.find((property) => payload[property] == null) ?? properties[0];
  const reason = evidence.warnings.join(' ') || 'Its content was not read.';
  return [{ path: path ?? 'content', reason }];
}

function unreadAssignments(...sides: PolicySnapshot[]): UnknownSetting[] {
  const unread = sides.filter(({ assignments }) => assignments === null);
  if (unread.some(({ evidence }) => evidence.assignmentCaptureReason === 'read_failed')) {
    return [{ path: 'assignments', reason: 'The assignments could not be read.' }];
  }
  // Two exports that both leave assignments out make no claim about them.
  if (unread.length !== 1) return [];
  return [{ path: 'assignments', reason: 'One side does not hold the assignments.' }];
}
