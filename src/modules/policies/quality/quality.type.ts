import { Field, Int, ObjectType } from 'type-graphql';
import { defineEnum, Tone } from '../../core';

export enum DegradationFamily {
  INCOMPLETE_CAPTURE = 'INCOMPLETE_CAPTURE',
  METADATA_ONLY = 'METADATA_ONLY',
  ASSIGNMENT_CAPTURE_ISSUE = 'ASSIGNMENT_CAPTURE_ISSUE',
  ORPHANED_ASSIGNMENTS = 'ORPHANED_ASSIGNMENTS',
  INTEGRITY_WARNING = 'INTEGRITY_WARNING',
  UNKNOWN_QUALITY = 'UNKNOWN_QUALITY',
}

defineEnum(DegradationFamily, 'DegradationFamily', 'A way in which a backup falls short.', {
  INCOMPLETE_CAPTURE: 'A whole type or file could not be read, so its policies are unknown.',
  METADATA_ONLY: "Some or all of a policy's settings could not be read.",
  ASSIGNMENT_CAPTURE_ISSUE: "A policy's assignments, or their groups, could not be read.",
  ORPHANED_ASSIGNMENTS: 'An assignment points at a group or filter that no longer exists.',
  INTEGRITY_WARNING: 'A value is a placeholder, or otherwise cannot be trusted.',
  UNKNOWN_QUALITY: 'Nothing shows whether the policy was captured whole.',
});

export enum SnapshotMode {
  FULL = 'FULL',
  METADATA_ONLY = 'METADATA_ONLY',
  UNKNOWN = 'UNKNOWN',
}

defineEnum(SnapshotMode, 'SnapshotMode', 'How much of a policy was captured.', {
  FULL: 'All its content.',
  METADATA_ONLY: 'Its name and properties, but not all its settings.',
  UNKNOWN: 'The evidence shows neither.',
});

@ObjectType({ description: "Whether a policy's content was captured whole." })
export class SnapshotCompletenessFact {
  @Field(() => SnapshotMode, { description: 'How much was captured.' })
  mode!: SnapshotMode;

  @Field(() => String, { nullable: true, description: 'The marker that the capture left.' })
  sourceSignal!: string | null;

  @Field(() => [String], { description: 'What the capture says is missing.' })
  warningEvidence!: string[];

  @Field(() => Tone, { description: 'How to show the mode.' })
  badgeState!: Tone;
}

@ObjectType({ description: "Whether a policy's assignments were captured, and still resolve." })
export class AssignmentCaptureFact {
  @Field(() => Boolean, { description: 'Whether reading them, or their groups, failed.' })
  fetchFailed!: boolean;

  @Field(() => String, {
    nullable: true,
    description: 'Why none or not all are held, such as `not_in_export`. Not always a fault.',
  })
  captureReason!: string | null;

  @Field(() => Boolean, { description: 'Whether one points at a group or filter that is gone.' })
  orphanedAssignments!: boolean;

  @Field(() => Int, { nullable: true, description: 'How many there are. Null if unknown.' })
  assignmentCount!: number | null;

  @Field(() => Boolean, { description: 'Whether reading failed or one is orphaned.' })
  issuePresent!: boolean;
}

@ObjectType()
export abstract class QualityVerdict {
  @Field(() => [DegradationFamily], { description: 'The ways it falls short, gravest first.' })
  degradationFamilies!: DegradationFamily[];

  @Field(() => Boolean, { description: 'Whether it falls short in any way.' })
  hasDegradations!: boolean;

  @Field(() => String, { description: 'The verdict, in a sentence or two.' })
  summaryMessage!: string;

  @Field(() => String, { description: 'What to do about it.' })
  nextAction!: string;

  @Field(() => Tone, { description: 'How to show the verdict.' })
  tone!: Tone;
}

@ObjectType({ description: 'How good a version is as input to a restore.' })
export class PolicyVersionQualityFact extends QualityVerdict {
  @Field(() => SnapshotCompletenessFact, { description: 'Its content.' })
  snapshotCompleteness!: SnapshotCompletenessFact;

  @Field(() => AssignmentCaptureFact, { description: 'Its assignments.' })
  assignmentCapture!: AssignmentCaptureFact;

  @Field(() => String, { nullable: true, description: 'Which values cannot be trusted, and why.' })
  integrityWarning!: string | null;

  @Field(() => [String], {
    description: 'What Microsoft gives to nobody, such as a Wi-Fi key. It degrades nothing.',
  })
  notes!: string[];
}
