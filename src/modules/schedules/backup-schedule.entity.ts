import { Field, ObjectType } from 'type-graphql';
import { Column, Entity, Index, PrimaryColumn, Unique } from 'typeorm';
import { BelongsToTenant, DateTime, Node } from '../core';
import { DayOfWeek, ScheduleFrequency, type Timing } from './timing';

@Entity('backup_schedules')
@BelongsToTenant()
@Unique('backup_schedules_in_tenant', ['tenantId', 'id'])
@Index('backup_schedules_by_next_run', ['nextRunAt'])
@ObjectType({ implements: Node, description: 'When a tenant is backed up with nobody watching.' })
export class BackupSchedule implements Node, Timing {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid')
  tenantId!: string;

  @Column('text')
  @Field(() => String, { description: 'The name to show.' })
  name!: string;

  @Column('boolean')
  @Field(() => Boolean, { description: 'Whether it runs by itself.' })
  isEnabled!: boolean;

  @Column('text')
  @Field(() => ScheduleFrequency, { description: 'How often it runs.' })
  frequency!: ScheduleFrequency;

  @Column('text', { array: true })
  @Field(() => [DayOfWeek], { description: 'The days of a weekly schedule; otherwise empty.' })
  daysOfWeek!: DayOfWeek[];

  @Column('text')
  @Field(() => String, { description: 'The local time, as `HH:mm`.' })
  timeOfDay!: string;

  @Column('text')
  @Field(() => String, { description: 'The IANA time zone, such as `Europe/Berlin`.' })
  timezone!: string;

  @Column('text', { array: true, nullable: true })
  @Field(() => [String], { nullable: true, description: 'The catalog types read. Null for all.' })
  policyTypes!: string[] | null;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, { nullable: true, description: 'Its next slot. Null while disabled.' })
  nextRunAt!: Date | null;

  /** Its first slot since it was enabled: from then on, a success is expected. */
  @Column('timestamptz', { nullable: true })
  firstDueAt!: Date | null;

  @Column('timestamptz', { nullable: true })
  @Field(() => DateTime, { nullable: true, description: 'When a run last succeeded in full.' })
  lastSucceededAt!: Date | null;

  @Column('timestamptz')
  @Field(() => DateTime, { description: 'When it was made.' })
  createdAt!: Date;
}
