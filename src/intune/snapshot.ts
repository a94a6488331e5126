import type { PolicyType } from './catalog/policy-type';
import { isWithheldSecret } from './catalog/secret-slots';
import { textOf, type JsonObject } from './json';
import { odataTypeOf } from './odata';
import { assignmentReferences, GROUP, referenceKey, type NamedReference } from './references';
import { splitSecrets, type Secrets } from './secrets';

export type AssignmentCaptureReason =
  | 'not_assignable'
  | 'not_in_export'
  | 'separate_role_assignments'
  | 'read_failed'
  | 'group_lookup_failed';

/** What was and was not read. Quality is judged from these facts, never stored. */
export interface CaptureEvidence {
  /** Null if the source proves neither. */
  source: 'full' | 'metadata_only' | null;
  warnings: string[];
  assignmentsFetchFailed: boolean;
  assignmentCaptureReason: AssignmentCaptureReason | null;
  hasOrphanedAssignments: boolean;
  integrityWarning: string | null;
  /** Paths of the secrets for which only a stand-in could be read. */
  unreadableSecrets: string[];
}

/** One policy at one moment, from Graph or from an export. */
export interface PolicySnapshot {
  type: string;
  /** Tells it from the others of its type in its tenant, from one snapshot to the next. */
  identity: string;
  externalId: string | null;
  displayName: string;
  subtype: string | null;
  platform: string | null;
  /** Without assignments, and with secrets masked. */
  payload: JsonObject;
  /** Null when unknown, which is not the same as none. */
  assignments: JsonObject[] | null;
  references: NamedReference[];
  secrets: Secrets;
  evidence: CaptureEvidence;
  /** Its stored copy cannot be trusted, so it holds no more than its name. */
  isDamaged?: boolean;
}

export interface Observation {
  identity: string;
  displayName?: string;
  /** May hold plain secrets. */
  payload: JsonObject;
  assignments: JsonObject[] | 'read_failed' | 'not_in_export';
  references: NamedReference[];
  /** What of the content could not be read. Worded alike each time, or versions would pile up. */
  gaps?: string[];
  /** What was read but cannot be trusted. */
  doubts?: string[];
}

const PLATFORMS: readonly [RegExp, string][] = [
  [/^(win|sharedPC|editionUpgrade|officeSuite|microsoftStore)/i, 'Windows'],
  [/^(managed)?ios/i, 'iOS'],
  [/^macOS/i, 'macOS'],
  [/^((managed)?android|aosp)/i, 'Android'],
  [/^linux/i, 'Linux'],
];

export function nameOf(type: PolicyType, payload: JsonObject): string | null {
  return textOf(payload[type.nameProperty]) ?? textOf(payload.displayName);
}

export function platformOf(type: PolicyType, payload: JsonObject): string | null {
  const hint = textOf(payload.platforms) ?? textOf(payload.platform) ?? odataTypeOf(payload) ?? '';
  return type.platform ?? platformIn(hint);
}

/** The platform that a subtype's name begins with. */
export function platformIn(subtype: string | null | undefined): string | null {
  return PLATFORMS.find(([pattern]) => pattern.test(subtype ?? ''))?.[1] ?? null;
}

/** The one place where what a reader saw becomes a snapshot, so that all are judged alike. */
export function toSnapshot(type: PolicyType, seen: Observation): PolicySnapshot {
  const { assignments: _inline, ...content } = seen.payload;
  const { payload, secrets, unreadable } = splitSecrets(type, content);
  const absent = type.requiredContent.filter((property) => (payload[property] ?? '') === '');
  const gaps = seen.gaps?.length ? seen.gaps : absent.map((name) => `It lacks its ${name}.`);
  const doubts = [...(seen.doubts ?? []), ...describeUnreadable(type, unreadable)];

  return {
    type: type.key,
    identity: seen.identity,
    externalId: textOf(payload.id),
    displayName: seen.displayName ?? nameOf(type, payload) ?? seen.identity,
    subtype: odataTypeOf(payload),
    platform: platformOf(type, payload),
    payload,
    assignments: type.assignable && Array.isArray(seen.assignments) ? seen.assignments : null,
    references: seen.references,
    secrets,
    evidence: {
      source: gaps.length > 0 ? 'metadata_only' : hasContent(type, payload) ? 'full' : null,
      warnings: gaps,
      ...assignmentEvidence(type, seen),
      integrityWarning: doubts.join(' ') || null,
      unreadableSecrets: unreadable,
    },
  };
}

function hasContent(type: PolicyType, payload: JsonObject): boolean {
  const labels = ['id', '@odata.type', 'description', type.nameProperty];
  return type.segment === 'foundation' || Object.keys(payload).some((key) => !labels.includes(key));
}

function assignmentEvidence(
  type: PolicyType,
  { assignments, references }: Observation,
): Pick<
  CaptureEvidence,
  'assignmentsFetchFailed' | 'assignmentCaptureReason' | 'hasOrphanedAssignments'
> {
  if (!type.assignable || !Array.isArray(assignments)) {
    const reason = type.assignable && !Array.isArray(assignments) ? assignments : 'not_assignable';
    return {
      assignmentsFetchFailed: reason === 'read_failed',
      assignmentCaptureReason: reason,
      hasOrphanedAssignments: false,
    };
  }
  const targeted = new Set(assignmentReferences(assignments).map(referenceKey));
  const targets = references.filter((reference) => targeted.has(referenceKey(reference)));
  // A group that could not be looked up may be gone, so its assignment is not known to be whole.
  const unchecked = targets.some(({ kind, state }) => kind === GROUP && state === 'unknown');
  return {
    assignmentsFetchFailed: unchecked,
    assignmentCaptureReason: unchecked ? 'group_lookup_failed' : null,
    hasOrphanedAssignments: targets.some(({ state }) => state === 'missing'),
  };
}

function describeUnreadable(type: PolicyType, paths: string[]): string[] {
  if (paths.length === 0) return [];
  if (paths.every(isWithheldSecret)) return [describeWithheld(paths)];
  return [`${placeholdersFor(paths)} Reading them needs ${type.permissions.write.join(' and ')}.`];
}

function placeholdersFor(paths: readonly string[]): string {
  return `Only placeholders are held for these secrets: ${paths.join(', ')}.`;
}

/** Stored versions and exports hold this sentence, and `splitDoubts` finds it by its words. */
function describeWithheld(paths: readonly string[]): string {
  return `${placeholdersFor(paths)} Microsoft does not give them out, so keep them somewhere else.`;
}

/** Tells what cannot be trusted in a capture from the secrets that no capture could hold. */
export function splitDoubts({ integrityWarning, unreadableSecrets }: CaptureEvidence): {
  doubt: string | null;
  withheld: string | null;
} {
  const isWithheld = unreadableSecrets.length > 0 && unreadableSecrets.every(isWithheldSecret);
  if (!isWithheld) return { doubt: integrityWarning, withheld: null };
  const withheld = describeWithheld(unreadableSecrets);
  return { doubt: integrityWarning?.replace(withheld, '').trim() || null, withheld };
}
