import { Ctx, Mutation, Resolver } from 'type-graphql';
import { Input, type Context } from '../core';
import { tenants } from '../tenants';
import { applySchedule } from './apply-schedule';
import { backupSchedules } from './backup-schedule.loader';
import {
  ApplyBackupScheduleInput,
  ApplyBackupSchedulePayload,
  CreateBackupScheduleInput,
  CreateBackupSchedulePayload,
  DeleteBackupScheduleInput,
  DeleteBackupSchedulePayload,
  DisableBackupScheduleInput,
  DisableBackupSchedulePayload,
  EnableBackupScheduleInput,
  EnableBackupSchedulePayload,
  RetryBackupScheduleInput,
  RetryBackupSchedulePayload,
  RunBackupScheduleNowInput,
  RunBackupScheduleNowPayload,
  UpdateBackupScheduleInput,
  UpdateBackupSchedulePayload,
} from './backup-schedule.type';
import {
  createSchedule,
  deleteSchedule,
  setScheduleEnabled,
  updateSchedule,
} from './manage-schedule';
import { retrySchedule, runScheduleNow } from './run-schedule';

@Resolver()
export class ScheduleMutationsResolver {
  @Mutation(() => CreateBackupSchedulePayload, {
    description: 'Backs a tenant up daily or weekly. Needs `MANAGE_SCHEDULES`.',
  })
  async createBackupSchedule(
    @Input(() => CreateBackupScheduleInput) input: CreateBackupScheduleInput,
    @Ctx() context: Context,
  ): Promise<CreateBackupSchedulePayload> {
    return { backupSchedule: await createSchedule(context, input) };
  }

  @Mutation(() => UpdateBackupSchedulePayload, {
    description: 'Changes when or what a schedule backs up. Needs `MANAGE_SCHEDULES`.',
  })
  async updateBackupSchedule(
    @Input(() => UpdateBackupScheduleInput) input: UpdateBackupScheduleInput,
    @Ctx() context: Context,
  ): Promise<UpdateBackupSchedulePayload> {
    return { backupSchedule: await updateSchedule(context, input) };
  }

  @Mutation(() => EnableBackupSchedulePayload, {
    description: 'Resumes a schedule from its next slot. Needs `MANAGE_SCHEDULES`.',
  })
  async enableBackupSchedule(
    @Input(() => EnableBackupScheduleInput) input: EnableBackupScheduleInput,
    @Ctx() context: Context,
  ): Promise<EnableBackupSchedulePayload> {
    return { backupSchedule: await setScheduleEnabled(context, input, true) };
  }

  @Mutation(() => DisableBackupSchedulePayload, {
    description: 'Stops a schedule from starting runs. Needs `MANAGE_SCHEDULES`.',
  })
  async disableBackupSchedule(
    @Input(() => DisableBackupScheduleInput) input: DisableBackupScheduleInput,
    @Ctx() context: Context,
  ): Promise<DisableBackupSchedulePayload> {
    return { backupSchedule: await setScheduleEnabled(context, input, false) };
  }

  @Mutation(() => DeleteBackupSchedulePayload, {
    description: 'Deletes a schedule. Its runs and backups stay. Needs `MANAGE_SCHEDULES`.',
  })
  async deleteBackupSchedule(
    @Input(() => DeleteBackupScheduleInput) input: DeleteBackupScheduleInput,
    @Ctx() context: Context,
  ): Promise<DeleteBackupSchedulePayload> {
    const { id, tenantId } = await deleteSchedule(context, input);
    return {
      deletedBackupScheduleId: backupSchedules.globalId(id),
      tenant: await tenants.loadExisting(context, tenantId),
    };
  }

  @Mutation(() => ApplyBackupSchedulePayload, {
    description:
      'Copies a schedule to other tenants, overwriting their schedule of the same name if they ' +
      'have one. Needs `MANAGE_SCHEDULES`.',
  })
  async applyBackupSchedule(
    @Input(() => ApplyBackupScheduleInput) input: ApplyBackupScheduleInput,
    @Ctx() context: Context,
  ): Promise<ApplyBackupSchedulePayload> {
    return { backupSchedules: await applySchedule(context, input) };
  }

  @Mutation(() => RunBackupScheduleNowPayload, {
    description: 'Runs a schedule at once, leaving its slots as they are. Needs `RUN_BACKUPS`.',
  })
  async runBackupScheduleNow(
    @Input(() => RunBackupScheduleNowInput) input: RunBackupScheduleNowInput,
    @Ctx() context: Context,
  ): Promise<RunBackupScheduleNowPayload> {
    return { operationRun: await runScheduleNow(context, input) };
  }

  @Mutation(() => RetryBackupSchedulePayload, {
    description: 'Runs a schedule whose last run did not succeed. Needs `RUN_BACKUPS`.',
  })
  async retryBackupSchedule(
    @Input(() => RetryBackupScheduleInput) input: RetryBackupScheduleInput,
    @Ctx() context: Context,
  ): Promise<RetryBackupSchedulePayload> {
    return { operationRun: await retrySchedule(context, input) };
  }
}
