import { Field, ObjectType } from 'type-graphql';
import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { BelongsToTenant, DateTime, RefersWithinTenant } from '../../core';
import { FindingStatus } from '../finding-states';

@Entity('finding_events')
@BelongsToTenant()
@RefersWithinTenant('findingId', 'Finding', 'CASCADE')
@Index('finding_events_by_finding', ['findingId', 'occurredAt', 'id'])
@ObjectType({ description: "One step in a finding's history." })
export class FindingEvent {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid')
  tenantId!: string;

  @Column('uuid')
  findingId!: string;

  @Column('text')
  @Field(() => FindingStatus, { description: "The finding's status after this step." })
  status!: FindingStatus;

  @Column('text')
  @Field(() => String, { description: 'What happened.' })
  summary!: string;

  @Column('text', { nullable: true })
  @Field(() => String, { nullable: true, description: 'What the person said about it.' })
  note!: string | null;

  @Column('text')
  @Field(() => String, { description: 'Who did it, as they were called at the time.' })
  actorName!: string;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When it happened.' })
  occurredAt!: Date;
}
