import { Field, Int, ObjectType } from 'type-graphql';
import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { BelongsToWorkspace, DateTime, Node } from '../../core';
import { FindingSeverity } from '../../findings';
import { AlertEvent } from '../alert-event';

@Entity('alert_rules')
@BelongsToWorkspace()
@ForeignKey('AlertDestination', ['workspaceId', 'destinationId'], ['workspaceId', 'id'])
@Index('alert_rules_by_workspace', ['workspaceId', 'event'])
@ObjectType({ implements: Node, description: 'Which event is sent to which destination.' })
export class AlertRule implements Node {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid')
  destinationId!: string;

  @Column('text')
  @Field(() => String, { description: 'The name to show.' })
  name!: string;

  @Column('text')
  @Field(() => AlertEvent, { description: 'What it watches for.' })
  event!: AlertEvent;

  @Column('text')
  @Field(() => FindingSeverity, { description: 'Anything less severe raises no alert.' })
  minimumSeverity!: FindingSeverity;

  /** Null for all. */
  @Column('uuid', { array: true, nullable: true })
  tenantIds!: string[] | null;

  @Column('int')
  @Field(() => Int, {
    description: 'The least time between two alerts on one tenant. News in between is held.',
  })
  cooldownMinutes!: number;

  @Column('boolean')
  @Field(() => Boolean, { description: 'Whether it raises alerts.' })
  isEnabled!: boolean;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When it was added.' })
  createdAt!: Date;
}
