import { Column, Entity, ForeignKey, Index, PrimaryColumn, Unique } from 'typeorm';
import { BelongsToTenant, RefersWithinTenant } from '../core';

/** Ties a run to its schedule and slot. However many dispatchers race, a slot gets one run. */
@Entity('schedule_runs')
@BelongsToTenant()
@RefersWithinTenant('backupScheduleId', 'BackupSchedule', 'CASCADE')
@ForeignKey('OperationRun', ['operationRunId'], ['id'], { onDelete: 'CASCADE' })
@Unique('schedule_runs_one_per_slot', ['backupScheduleId', 'scheduledFor'])
@Index('schedule_runs_in_time', ['backupScheduleId', 'createdAt'])
export class ScheduleRun {
  @PrimaryColumn('uuid')
  operationRunId!: string;

  @Column('uuid')
  workspaceId!: string;

  @Column('uuid')
  tenantId!: string;

  @Column('uuid')
  backupScheduleId!: string;

  /** Null for a run that someone asked for. */
  @Column('timestamptz', { nullable: true })
  scheduledFor!: Date | null;

  /** The run's own, repeated so that a schedule's latest runs can be found by index. */
  @Column('timestamptz')
  createdAt!: Date;
}
