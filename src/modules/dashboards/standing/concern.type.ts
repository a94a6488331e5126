import { Field, ObjectType } from 'type-graphql';
import { defineEnum, Tone } from '../../core';
import { Destination } from '../../navigation';

export enum AttentionFamily {
  BACKUP_HEALTH = 'BACKUP_HEALTH',
  CONNECTION = 'CONNECTION',
  RECOVERY_EVIDENCE = 'RECOVERY_EVIDENCE',
  GOVERNANCE = 'GOVERNANCE',
  FINDINGS = 'FINDINGS',
  COMPARE = 'COMPARE',
  EVIDENCE = 'EVIDENCE',
  REVIEW = 'REVIEW',
  OPERATIONS = 'OPERATIONS',
  ALERTS = 'ALERTS',
}

export const FAMILY_DESCRIPTIONS: Record<AttentionFamily, string> = {
  BACKUP_HEALTH: 'The latest backup and the schedules.',
  CONNECTION: 'The connection to Microsoft.',
  RECOVERY_EVIDENCE: 'What restores have shown.',
  GOVERNANCE: 'Accepted risks and their exceptions.',
  FINDINGS: 'Open findings.',
  COMPARE: 'The comparison with the baseline.',
  EVIDENCE: 'The latest evidence snapshot.',
  REVIEW: 'The latest review.',
  OPERATIONS: 'Runs. Their activity says nothing about governance.',
  ALERTS: 'The delivery of alerts.',
};

defineEnum(AttentionFamily, 'AttentionFamily', 'What a problem is about.', FAMILY_DESCRIPTIONS);

export enum AttentionUrgency {
  CRITICAL = 'CRITICAL',
  HIGH = 'HIGH',
  MEDIUM = 'MEDIUM',
  SUPPORTING = 'SUPPORTING',
}

defineEnum(AttentionUrgency, 'AttentionUrgency', 'How soon a problem needs someone.', {
  CRITICAL: 'Before anything else.',
  HIGH: 'Today.',
  MEDIUM: 'Soon.',
  SUPPORTING: 'Worth knowing. Alone it does not keep a workspace from being calm.',
});

/** In the order in which they are listed where the ranking leaves a tie. */
export enum TenantConcern {
  BACKUP_ABSENT = 'BACKUP_ABSENT',
  LAPSED_GOVERNANCE = 'LAPSED_GOVERNANCE',
  OVERDUE_FINDINGS = 'OVERDUE_FINDINGS',
  CONNECTION_FAILED = 'CONNECTION_FAILED',
  RECOVERY_WEAKENED = 'RECOVERY_WEAKENED',
  BACKUP_STALE = 'BACKUP_STALE',
  BACKUP_DEGRADED = 'BACKUP_DEGRADED',
  POLICIES_LOST = 'POLICIES_LOST',
  HIGH_SEVERITY_FINDINGS = 'HIGH_SEVERITY_FINDINGS',
  COMPARE_ATTENTION = 'COMPARE_ATTENTION',
  PERMISSION_MISSING = 'PERMISSION_MISSING',
  CREDENTIAL_EXPIRING = 'CREDENTIAL_EXPIRING',
  NO_FULL_BACKUP = 'NO_FULL_BACKUP',
  OPEN_DRIFT = 'OPEN_DRIFT',
  EXPIRING_GOVERNANCE = 'EXPIRING_GOVERNANCE',
  SCHEDULE_FOLLOW_UP = 'SCHEDULE_FOLLOW_UP',
  FAILED_OPERATION = 'FAILED_OPERATION',
  OPERATION_FOLLOW_UP = 'OPERATION_FOLLOW_UP',
  REVIEW_ATTENTION = 'REVIEW_ATTENTION',
  RECOVERY_UNVALIDATED = 'RECOVERY_UNVALIDATED',
  DISMISSED_DRIFT = 'DISMISSED_DRIFT',
  EVIDENCE_ATTENTION = 'EVIDENCE_ATTENTION',
  FAILED_ALERTS = 'FAILED_ALERTS',
  COMPARE_INCONCLUSIVE = 'COMPARE_INCONCLUSIVE',
}

defineEnum(TenantConcern, 'TenantConcern', 'A reason to look at a tenant.', {
  BACKUP_ABSENT: 'It has no usable backup.',
  LAPSED_GOVERNANCE: 'An accepted risk has no valid exception.',
  OVERDUE_FINDINGS: 'An open finding is past its due date.',
  CONNECTION_FAILED: 'Its connection cannot sign in, or it has a schedule and no connection.',
  RECOVERY_WEAKENED: 'Its latest restore failed, was partial or left follow-up.',
  BACKUP_STALE: 'Its latest backup is too old.',
  BACKUP_DEGRADED: 'Its latest backup is fresh, but falls short.',
  POLICIES_LOST: 'A backup found many policies gone, and they are neither back nor dismissed.',
  HIGH_SEVERITY_FINDINGS: 'An open finding is of high or critical severity.',
  COMPARE_ATTENTION: 'Its latest compare failed or is stale.',
  PERMISSION_MISSING: 'Its connection lacks permissions, or is otherwise incomplete.',
  CREDENTIAL_EXPIRING: 'Its secret or certificate expires within 30 days.',
  NO_FULL_BACKUP: 'It is connected, and no backup has been asked for every type.',
  OPEN_DRIFT: 'A drift finding is open.',
  EXPIRING_GOVERNANCE: 'An exception expires soon, or its review is due.',
  SCHEDULE_FOLLOW_UP: 'Its backup is healthy, but a schedule is overdue or failing.',
  FAILED_OPERATION: 'A run failed, and is not settled.',
  OPERATION_FOLLOW_UP: 'A run is stale, or ended with a warning and is not settled.',
  REVIEW_ATTENTION: 'Its draft review cannot be published as it is.',
  RECOVERY_UNVALIDATED: 'No restore has written to it. Supporting while none could.',
  DISMISSED_DRIFT: 'A finding was ended by hand with neither a fix nor an exception.',
  EVIDENCE_ATTENTION: 'Its latest evidence snapshot has missing or stale parts.',
  FAILED_ALERTS: 'A recent alert about it did not arrive. Only for viewers with `READ_ALERTS`.',
  COMPARE_INCONCLUSIVE: 'It has no compare result, or one with gaps. Not on the overview.',
});

@ObjectType()
export abstract class AttentionItem {
  @Field(() => TenantConcern, { description: 'The problem, as `TenantFilter.concerns` names it.' })
  concern!: TenantConcern;

  @Field(() => AttentionUrgency, { description: 'How soon it needs someone.' })
  urgency!: AttentionUrgency;

  @Field(() => String, { description: 'The problem, in a few words.' })
  title!: string;

  @Field(() => String, { description: 'Why it matters.' })
  body!: string;

  @Field(() => String, { nullable: true, description: 'What the evidence does not prove.' })
  supportingMessage!: string | null;

  @Field(() => String, { description: "The family's name, for a badge." })
  badge!: string;

  @Field(() => Tone, { description: 'How to show it.' })
  tone!: Tone;

  @Field(() => Destination, { description: 'Where to go. If disabled, it says why.' })
  destination!: Destination;
}

export interface Concern extends AttentionItem {
  family: AttentionFamily;
  /** How many findings, runs, policies or the like lie behind it, or else 1. */
  count: number;
}
