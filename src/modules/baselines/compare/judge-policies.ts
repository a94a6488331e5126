import {
  canonicalText,
  diffSnapshots,
  findPolicyType,
  settledProperties,
  isUnknowable,
  isWithheldSecret,
} from '../../../intune';
import type { PolicySnapshot, SnapshotDiff } from '../../../intune';
import type { Keyring } from '../../../platform/encryption/keyring';
import { listed } from '../../../platform/wording';
import { FindingChangeKind, markOf, WHOLE_POLICY, type Sighting } from '../../findings';
import type { BaselineProfile } from '../profiles/profile.entity';
import { withForeignIdsMissing, withoutDeadReferences } from './even-references';
import { marksOfChanges } from './mark-changes';
import { gapIn, type Gap, type Pair } from './plan-comparison';
import type { Subject } from './subject-keys';

export interface Yardstick {
  profile: BaselineProfile;
  directoryIds: { before: string | null; after: string | null };
  /** The directory that issued the baseline's ids. It is unknown if either side is an import. */
  origin: 'here' | 'elsewhere' | 'unknown';
  keyring: Pick<Keyring, 'fingerprint'>;
  /** The ids on both sides of each pair that was not matched by its id. */
  recreatedIds: ReadonlySet<string | null>;
  now: Date;
}

export interface PairVerdict {
  pair: Pair;
  sighting: Sighting | null;
  gap: Gap | null;
  unreadPaths: string[];
}

const UNKNOWNS_SHOWN = 5;

/** Equal content is in line, unless it could name the source's directory instead of the tenant's. */
export function isProvenEqual({ left, right }: Pair, { directoryIds }: Yardstick): boolean {
  const { before, after } = directoryIds;
  const isSameDirectory = before === null || after === null || before === after;
  return isSameDirectory && left.isWhole && left.contentHash === right.contentHash;
}

export function judgePair(
  pair: Pair,
  expected: PolicySnapshot,
  actual: PolicySnapshot,
  yardstick: Yardstick,
): PairVerdict {
  const { profile, directoryIds, origin, now } = yardstick;
  const type = findPolicyType(expected.type);
  const settled = type
    ? settledProperties(type, expected.payload, { live: actual.payload, now })
    : [];
  // A baseline that was exported without assignments asks for none in particular.
  const statesAssignments = expected.evidence.assignmentCaptureReason !== 'not_in_export';
  const { changes, unknown } = withoutSourceDirectory(
    diffSnapshots(
      withoutDeadReferences(expected, actual),
      origin === 'elsewhere' ? withForeignIdsMissing(actual, expected) : actual,
      {
        referencesBy: 'name',
        withinTenant: origin === 'here',
        recreatedIds: yardstick.recreatedIds,
        ignoreVersionSuffix: true,
        ignorePaths: [...profile.ignoredSettings, ...settled],
        includeAssignments: profile.compareAssignments && statesAssignments,
        directoryIds,
      },
    ),
    directoryIds,
  );
  const isNameOnly = [expected, actual].some(({ evidence }) => evidence.source === 'metadata_only');
  const unreadPaths = isNameOnly ? [WHOLE_POLICY] : unknown.map(({ path }) => path);
  const unread = unknown.filter((setting) => !isUnknowable(setting));
  const detail = unread.slice(0, UNKNOWNS_SHOWN).map(({ path, reason }) => `${path}: ${reason}`);
  const sighting: Sighting = {
    ...sightingOf(pair.left, FindingChangeKind.DIFFERENT, profile),
    subjectName: pair.right.displayName,
    changes,
    marks: marksOfChanges(changes, expected, secretsOf(actual, yardstick)),
    unreadPaths,
    baselineVersionId: pair.left.versionId,
    currentVersionId: pair.right.versionId,
  };
  return {
    pair,
    sighting: changes.length > 0 ? sighting : null,
    gap: unread.length > 0 ? gapIn(pair.right, 'compare_settings_unknown', detail.join(' ')) : null,
    unreadPaths,
  };
}

export function missingSighting(subject: Subject, { profile }: Yardstick): Sighting {
  return {
    ...sightingOf(subject, FindingChangeKind.MISSING, profile),
    marks: [markOf(WHOLE_POLICY, FindingChangeKind.MISSING)],
    baselineVersionId: subject.versionId,
  };
}

/** What is accepted of an unexpected policy is its content, so any edit is further drift. */
export function unexpectedSighting(
  subject: Subject,
  snapshot: PolicySnapshot,
  yardstick: Yardstick,
): Sighting {
  const { profile } = yardstick;
  const { evidence } = snapshot;
  const parts = [
    {
      path: 'content',
      isRead: evidence.source !== 'metadata_only',
      value: canonicalText({ ...snapshot, assignments: null }),
    },
    {
      path: 'assignments',
      isRead: profile.compareAssignments && snapshot.assignments !== null,
      value: canonicalText({ ...snapshot, payload: {} }),
    },
    { path: 'secrets', isRead: subject.isWhole, value: secretsOf(snapshot, yardstick) },
  ];
  return {
    ...sightingOf(subject, FindingChangeKind.UNEXPECTED, profile),
    marks: parts.filter(({ isRead }) => isRead).map(({ path, value }) => markOf(path, value)),
    unreadPaths: parts.filter(({ isRead }) => !isRead).map(({ path }) => path),
    currentVersionId: subject.versionId,
  };
}

/** Without it, an accepted policy that can no longer be read would pass for unchanged. */
export function unexpectedGap(
  subject: Subject,
  { evidence }: PolicySnapshot,
  { profile }: Yardstick,
): Gap | null {
  const unread = [
    evidence.source === 'metadata_only' && 'settings',
    evidence.assignmentsFetchFailed && profile.compareAssignments && 'assignments',
    !evidence.unreadableSecrets.every(isWithheldSecret) && 'secrets',
  ].filter((part) => typeof part === 'string');
  if (unread.length === 0) return null;
  return gapIn(subject, 'compare_settings_unknown', `Its ${listed(unread)} could not be read.`);
}

function sightingOf(
  subject: Subject,
  changeKind: FindingChangeKind,
  profile: BaselineProfile,
): Sighting {
  const severities = {
    MISSING: profile.missingSeverity,
    DIFFERENT: profile.differentSeverity,
    UNEXPECTED: profile.unexpectedSeverity,
  };
  return {
    subjectKey: subject.key,
    subjectName: subject.displayName,
    policyType: subject.type,
    changeKind,
    severity: severities[changeKind],
    changes: [],
    marks: [],
    unreadPaths: [],
    baselineVersionId: null,
    currentVersionId: null,
  };
}

function secretsOf({ secrets }: PolicySnapshot, { keyring }: Yardstick): string {
  return keyring.fingerprint(JSON.stringify(Object.entries(secrets).sort()));
}

/** The source's directory id would tell a member of another tenant whose baseline this is. */
function withoutSourceDirectory(
  diff: SnapshotDiff,
  { before, after }: Yardstick['directoryIds'],
): SnapshotDiff {
  if (before === null || before === after) return diff;
  const sourceId = new RegExp(before, 'gi');
  const hide = <Value>(value: Value): Value =>
    JSON.parse(JSON.stringify(value).replace(sourceId, '%tenantid%')) as Value;
  return {
    changes: diff.changes.map((change) => ({
      ...change,
      path: change.kind === 'ADDED' ? change.path : hide(change.path),
      before: hide(change.before),
    })),
    unknown: hide(diff.unknown),
  };
}
