import { hasInstaller, splitDoubts, type CaptureEvidence } from '../../../intune';
import { listed } from '../../../platform/wording';
import { Tone } from '../../core';
import { DegradationFamily, SnapshotMode, type PolicyVersionQualityFact } from './quality.type';

/** The part of a capture's evidence that decides its quality, in a form that can be indexed. */
export interface QualitySignals {
  /** Null if the evidence shows neither. */
  contentComplete: boolean | null;
  assignmentsFetchFailed: boolean;
  hasOrphanedAssignments: boolean;
  hasIntegrityWarning: boolean;
}

/** `damage` is what a check has since found wrong with the stored copy. */
export function signalsOf(evidence: CaptureEvidence, damage?: string | null): QualitySignals {
  const saysMetadataOnly =
    evidence.source === 'metadata_only' ||
    evidence.warnings.some((warning) => /metadata[ _-]only/i.test(warning));
  return {
    contentComplete: saysMetadataOnly ? false : evidence.source === 'full' || null,
    assignmentsFetchFailed: evidence.assignmentsFetchFailed,
    hasOrphanedAssignments: evidence.hasOrphanedAssignments,
    hasIntegrityWarning: !!damage || splitDoubts(evidence).doubt !== null,
  };
}

/** Items, versions and sets are all judged by this. */
export function degradationsOf(signals: QualitySignals): DegradationFamily[] {
  const families: DegradationFamily[] = [];
  if (signals.contentComplete === false) families.push(DegradationFamily.METADATA_ONLY);
  if (signals.assignmentsFetchFailed) families.push(DegradationFamily.ASSIGNMENT_CAPTURE_ISSUE);
  if (signals.hasOrphanedAssignments) families.push(DegradationFamily.ORPHANED_ASSIGNMENTS);
  if (signals.hasIntegrityWarning) families.push(DegradationFamily.INTEGRITY_WARNING);
  const unexplained = signals.contentComplete === null && families.length === 0;
  return unexplained ? [DegradationFamily.UNKNOWN_QUALITY] : families;
}

/** Each continues "It has …" and "3 items with …". */
export const DEGRADATION_PHRASES: Record<DegradationFamily, string> = {
  INCOMPLETE_CAPTURE: 'parts that could not be read',
  METADATA_ONLY: 'missing settings',
  ASSIGNMENT_CAPTURE_ISSUE: 'unread assignments',
  ORPHANED_ASSIGNMENTS: 'assignments to deleted groups or filters',
  INTEGRITY_WARNING: 'values that cannot be trusted',
  UNKNOWN_QUALITY: 'no proof of being whole',
};

const INSTALLER_NOTE =
  'Microsoft does not give out its installer, so keep the package somewhere else.';

export function assessQuality(version: {
  evidence: CaptureEvidence;
  assignmentCount: number | null;
  subtype?: string | null;
  damage?: string | null;
}): PolicyVersionQualityFact {
  const { evidence, damage } = version;
  const { doubt, withheld } = splitDoubts(evidence);
  const notes = [withheld, hasInstaller(version.subtype ?? '') ? INSTALLER_NOTE : null].filter(
    (note) => note !== null,
  );
  const signals = signalsOf(evidence, damage);
  const families = degradationsOf(signals);
  const hasDegradations = families.length > 0;
  const mode = modeOf(signals);
  const assignmentsLeftOut = evidence.assignmentCaptureReason === 'not_in_export';
  const verdict = hasDegradations
    ? `It has ${listed(families.map((family) => DEGRADATION_PHRASES[family]))}.`
    : `No degradation was found.${assignmentsLeftOut ? ' The export held no assignments.' : ''}`;

  return {
    snapshotCompleteness: {
      mode,
      sourceSignal: evidence.source,
      warningEvidence: evidence.warnings,
      badgeState: mode === SnapshotMode.FULL ? Tone.SUCCESS : Tone.WARNING,
    },
    assignmentCapture: {
      fetchFailed: signals.assignmentsFetchFailed,
      captureReason: evidence.assignmentCaptureReason,
      orphanedAssignments: signals.hasOrphanedAssignments,
      assignmentCount: version.assignmentCount,
      issuePresent: signals.assignmentsFetchFailed || signals.hasOrphanedAssignments,
    },
    integrityWarning: damage ?? doubt,
    notes,
    degradationFamilies: families,
    hasDegradations,
    summaryMessage: [verdict, ...notes].join(' '),
    nextAction: damage
      ? 'Take a new backup, or use another version.'
      : nextActionFor(mode, hasDegradations),
    tone: hasDegradations ? Tone.WARNING : Tone.SUCCESS,
  };
}

function modeOf({ contentComplete }: QualitySignals): SnapshotMode {
  if (contentComplete === null) return SnapshotMode.UNKNOWN;
  return contentComplete ? SnapshotMode.FULL : SnapshotMode.METADATA_ONLY;
}

function nextActionFor(mode: SnapshotMode, hasDegradations: boolean): string {
  if (mode === SnapshotMode.METADATA_ONLY) return 'Prefer a version that was captured whole.';
  return hasDegradations
    ? 'Inspect its settings and assignments before relying on it.'
    : 'Run the restore checks before restoring from it.';
}
