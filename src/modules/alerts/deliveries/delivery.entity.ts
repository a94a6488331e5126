import { Field, Int, ObjectType } from 'type-graphql';
import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { BelongsToTenant, BelongsToWorkspace, DateTime, defineEnum, Node } from '../../core';
import { FindingSeverity } from '../../findings';
import { AlertEvent } from '../alert-event';

export enum AlertDeliveryStatus {
  PENDING = 'PENDING',
  RETRYING = 'RETRYING',
  DELIVERED = 'DELIVERED',
  FAILED = 'FAILED',
}

defineEnum(AlertDeliveryStatus, 'AlertDeliveryStatus', 'Whether an alert has arrived.', {
  PENDING: "It waits for a worker, or for the end of its rule's cooldown.",
  RETRYING: 'An attempt failed, and another is planned.',
  DELIVERED: 'The receiver accepted it.',
  FAILED: 'It did not arrive, and no further attempt is planned.',
});

export const FAILING = `status IN ('FAILED', 'RETRYING')`;
export const MAX_DETAILS = 10;

@Entity('alert_deliveries')
@BelongsToWorkspace()
@BelongsToTenant()
@ForeignKey('AlertRule', ['ruleId'], ['id'], { onDelete: 'SET NULL' })
@ForeignKey('AlertDestination', ['destinationId'], ['id'], { onDelete: 'SET NULL' })
@Index('alert_deliveries_by_workspace', ['workspaceId', 'createdAt', 'id'])
@Index('alert_deliveries_by_rule', ['ruleId', 'tenantId', 'releasedAt'])
@Index('alert_deliveries_due', ['nextAttemptAt'], { where: 'next_attempt_at IS NOT NULL' })
@Index('alert_deliveries_failing', ['tenantId', 'lastAttemptAt'], { where: FAILING })
@ObjectType({
  implements: Node,
  description:
    'One alert on its way to one destination. It is kept for 90 days after its last attempt.',
})
export class AlertDelivery implements Node {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid', { nullable: true })
  tenantId!: string | null;

  @Column('uuid', { nullable: true })
  ruleId!: string | null;

  @Column('uuid', { nullable: true })
  destinationId!: string | null;

  @Column('text')
  @Field(() => String, { description: 'What its destination was called at the time.' })
  destinationName!: string;

  @Column('text', { nullable: true })
  @Field(() => AlertEvent, { nullable: true, description: 'What happened. Null for a test.' })
  event!: AlertEvent | null;

  @Column('text')
  @Field(() => FindingSeverity, { description: 'That of the most severe thing that it reports.' })
  severity!: FindingSeverity;

  @Column('text')
  @Field(() => String, { description: "The message's headline." })
  title!: string;

  @Column('text', { array: true })
  @Field(() => [String], { description: `A line for each thing reported, up to ${MAX_DETAILS}.` })
  details!: string[];

  @Column('int')
  @Field(() => Int, { description: 'How many things it reports, listed or not.' })
  subjectCount!: number;

  @Column('text')
  @Field(() => AlertDeliveryStatus, { description: 'Whether it has arrived.' })
  status!: AlertDeliveryStatus;

  @Column('int')
  @Field(() => Int, { description: 'How often sending was tried.' })
  attemptCount!: number;

  /** When the cooldown lets it go, and so when the next cooldown starts. */
  @Column('timestamptz')
  releasedAt!: Date;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, { nullable: true, description: 'When it is tried next, if it will be.' })
  nextAttemptAt!: Date | null;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, { nullable: true, description: 'When it was last tried.' })
  lastAttemptAt!: Date | null;

  @Column('int', { nullable: true })
  @Field(() => Int, { nullable: true, description: "The last attempt's HTTP status, if any came." })
  responseStatus!: number | null;

  @Column('text', { nullable: true })
  reasonCode!: string | null;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When it was raised.' })
  createdAt!: Date;
}
