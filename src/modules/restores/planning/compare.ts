import { canonicalText, diffSnapshots, findPolicyType, isUnknowable, omit } from '../../../intune';
import type {
  JsonObject,
  PolicySnapshot,
  SettingChange,
  SnapshotDiff,
  UnknownSetting,
} from '../../../intune';

export interface Comparison extends SnapshotDiff {
  /** The parts that differ and that no app can write, as phrases. They are not among `changes`. */
  unwritable: string[];
}

/** What writing `desired` would change in `live`. Null stands for a policy that is not there. */
export function compare(live: PolicySnapshot | null, desired: PolicySnapshot): Comparison {
  const { changes, unknown } = diffSnapshots(
    live ? asFarAsWritten(live, desired) : emptied(desired),
    desired,
    {
      includeAssignments: desired.assignments !== null,
      // The parts of an imported ADMX definition have other ids in each tenant.
      referencesBy: live && desired.payload.definitionValues ? 'name' : 'id',
    },
  );
  const leftOut = new Map(Object.entries(findPolicyType(desired.type)?.write.leftOut ?? {}));
  const partOf = (setting: { path: string }): string | undefined =>
    leftOut.get(propertyOf(setting));
  return {
    changes: changes.filter((change) => !partOf(change)),
    unknown: live ? unknown.filter((setting) => !partOf(setting)) : [],
    unwritable: [...new Set(changes.flatMap((change) => partOf(change) ?? []))],
  };
}

export function changesOfRemoval(live: PolicySnapshot): SettingChange[] {
  return diffSnapshots(live, emptied(live)).changes;
}

/** The top-level property that a setting is, or lies below. */
export function propertyOf({ path }: { path: string }): string {
  return path.split(/[/[]/)[0] ?? path;
}

export function isAssignment(setting: { path: string }): boolean {
  return propertyOf(setting) === 'assignments';
}

/** Without those that a policy set passes on, which are the set's to restore. */
export function directAssignments({ assignments }: PolicySnapshot): JsonObject[] | null {
  return assignments?.filter(({ source }) => source !== 'policySets') ?? null;
}

export function isAssignedAs(live: PolicySnapshot, other: PolicySnapshot): boolean {
  const reassigned = { ...live, assignments: directAssignments(other) };
  return !compare(live, reassigned).changes.some(isAssignment);
}

/** The text whose change means that someone has changed the policy. */
export function stateText(live: PolicySnapshot): string {
  // Writing one enrollment configuration moves the priority of others.
  const own = { payload: omit(live.payload, ['priority']), assignments: directAssignments(live) };
  return canonicalText({ ...live, ...own }) + JSON.stringify(Object.entries(live.secrets).sort());
}

/** An update leaves alone what it is silent on, except that it empties lists. */
function asFarAsWritten(live: PolicySnapshot, desired: PolicySnapshot): PolicySnapshot {
  const untouched = Object.keys(live.payload).filter(
    (key) =>
      !(key in desired.payload) && (key === 'roleScopeTagIds' || !Array.isArray(live.payload[key])),
  );
  return { ...live, payload: omit(live.payload, untouched), assignments: directAssignments(live) };
}

function emptied(snapshot: PolicySnapshot): PolicySnapshot {
  const members = Object.entries(snapshot.payload).map(
    ([key, value]) => [key, Array.isArray(value) ? [] : null] as const,
  );
  return {
    ...snapshot,
    payload: Object.fromEntries(members),
    assignments: snapshot.assignments && [],
    secrets: {},
  };
}

/** A secret that Microsoft gives to nobody and the source lacks. It is never written or compared. */
export function isKeptSecret(setting: UnknownSetting, source: PolicySnapshot): boolean {
  const lastStep = (path: string): string | undefined => path.split('/').at(-1);
  const isLacked = (path: string): boolean => lastStep(path) === lastStep(setting.path);
  return isUnknowable(setting) && source.evidence.unreadableSecrets.some(isLacked);
}
