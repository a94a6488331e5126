import { ArgsType, Field, ID, InputType, ObjectType } from 'type-graphql';
import { byName, connectionOf, newestFirst, orderingOf, PageArgs, Payload } from '../core';
import type { OrderChoice } from '../core';
import { RunPayload } from '../operations';
import { Tenant, TenantTarget } from '../tenants';
import { BackupSchedule } from './backup-schedule.entity';
import { DayOfWeek, ScheduleFrequency } from './timing';

export const MAX_APPLIED_TENANTS = 1000;

export const BackupScheduleConnection = connectionOf(BackupSchedule);

export const backupScheduleOrdering = orderingOf(BackupSchedule, {
  NAME: byName('backupSchedule.name'),
  CREATED_AT: newestFirst('backupSchedule.createdAt', 'When it was made'),
});

@InputType({ description: 'Narrows a list of schedules.' })
export class BackupScheduleFilter {
  @Field(() => Boolean, { nullable: true, description: 'Only enabled, or only disabled ones.' })
  isEnabled?: boolean | null;
}

@ArgsType()
export class BackupScheduleListArgs extends PageArgs {
  @Field(() => BackupScheduleFilter, { nullable: true, description: 'Which schedules to list.' })
  filter?: BackupScheduleFilter | null;

  @Field(() => backupScheduleOrdering.input, { nullable: true, description: 'Their order.' })
  orderBy?: OrderChoice | null;
}

@InputType({ description: 'Input of `createBackupSchedule`.' })
export class CreateBackupScheduleInput extends TenantTarget {
  @Field(() => String, { description: 'The name to show.' })
  name!: string;

  @Field(() => ScheduleFrequency, { description: 'How often to run.' })
  frequency!: ScheduleFrequency;

  @Field(() => [DayOfWeek], { nullable: true, description: 'For a weekly schedule, its days.' })
  daysOfWeek?: DayOfWeek[] | null;

  @Field(() => String, { description: 'The local time, as `HH:mm`.' })
  timeOfDay!: string;

  @Field(() => String, { description: 'An IANA time zone, such as `Europe/Berlin`.' })
  timezone!: string;

  @Field(() => [String], { nullable: true, description: 'Catalog types to read. Omit for all.' })
  policyTypes?: string[] | null;

  @Field(() => Boolean, { nullable: true, description: 'True if not given.' })
  isEnabled?: boolean | null;
}

@InputType()
export abstract class BackupScheduleTarget {
  @Field(() => ID, { description: 'The schedule.' })
  backupScheduleId!: string;
}

@InputType({ description: 'Input of `updateBackupSchedule`. What is omitted is kept.' })
export class UpdateBackupScheduleInput extends BackupScheduleTarget {
  @Field(() => String, { nullable: true, description: 'A new name.' })
  name?: string | null;

  @Field(() => ScheduleFrequency, { nullable: true, description: 'How often to run.' })
  frequency?: ScheduleFrequency | null;

  @Field(() => [DayOfWeek], { nullable: true, description: 'New days, for a weekly schedule.' })
  daysOfWeek?: DayOfWeek[] | null;

  @Field(() => String, { nullable: true, description: 'A new local time, as `HH:mm`.' })
  timeOfDay?: string | null;

  @Field(() => String, { nullable: true, description: 'A new IANA time zone.' })
  timezone?: string | null;

  @Field(() => [String], { nullable: true, description: 'Catalog types to read. Null for all.' })
  policyTypes?: string[] | null;
}

@InputType({ description: 'Input of `applyBackupSchedule`.' })
export class ApplyBackupScheduleInput extends BackupScheduleTarget {
  @Field(() => [ID], { description: `Up to ${MAX_APPLIED_TENANTS} tenants of its workspace.` })
  tenantIds!: string[];
}

@InputType({ description: 'Input of `enableBackupSchedule`.' })
export class EnableBackupScheduleInput extends BackupScheduleTarget {}

@InputType({ description: 'Input of `disableBackupSchedule`.' })
export class DisableBackupScheduleInput extends BackupScheduleTarget {}

@InputType({ description: 'Input of `deleteBackupSchedule`.' })
export class DeleteBackupScheduleInput extends BackupScheduleTarget {}

@InputType({ description: 'Input of `runBackupScheduleNow`.' })
export class RunBackupScheduleNowInput extends BackupScheduleTarget {}

@InputType({ description: 'Input of `retryBackupSchedule`.' })
export class RetryBackupScheduleInput extends BackupScheduleTarget {}

@ObjectType()
abstract class BackupSchedulePayload extends Payload {
  @Field(() => BackupSchedule, { nullable: true, description: 'The schedule as it is now.' })
  backupSchedule!: BackupSchedule;
}

@ObjectType({ description: 'Result of `createBackupSchedule`.' })
export class CreateBackupSchedulePayload extends BackupSchedulePayload {}

@ObjectType({ description: 'Result of `updateBackupSchedule`.' })
export class UpdateBackupSchedulePayload extends BackupSchedulePayload {}

@ObjectType({ description: 'Result of `enableBackupSchedule`.' })
export class EnableBackupSchedulePayload extends BackupSchedulePayload {}

@ObjectType({ description: 'Result of `disableBackupSchedule`.' })
export class DisableBackupSchedulePayload extends BackupSchedulePayload {}

@ObjectType({ description: 'Result of `runBackupScheduleNow`.' })
export class RunBackupScheduleNowPayload extends RunPayload {}

@ObjectType({ description: 'Result of `retryBackupSchedule`.' })
export class RetryBackupSchedulePayload extends RunPayload {}

@ObjectType({ description: 'Result of `deleteBackupSchedule`.' })
export class DeleteBackupSchedulePayload extends Payload {
  @Field(() => ID, { nullable: true, description: 'The id of the schedule that is gone.' })
  deletedBackupScheduleId!: string;

  @Field(() => Tenant, { nullable: true, description: 'The tenant that it belonged to.' })
  tenant!: Tenant;
}

@ObjectType({ description: 'Result of `applyBackupSchedule`.' })
export class ApplyBackupSchedulePayload extends Payload {
  @Field(() => [BackupSchedule], { nullable: true, description: "Each tenant's schedule." })
  backupSchedules!: BackupSchedule[];
}
