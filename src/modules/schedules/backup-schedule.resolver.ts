import { Arg, Args, Ctx, FieldResolver, ID, Query, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../platform/paging/page';
import { DateTime, PageArgs, type Context } from '../core';
import { OperationRun, OperationRunConnection, OperationRunOutcome } from '../operations';
import { Tenant } from '../tenants';
import { ScheduleConcern } from './assess-schedule';
import { BackupSchedule } from './backup-schedule.entity';
import { backupSchedules, concernsOf, lastRunOf, runsOfSchedule } from './backup-schedule.loader';
import { scheduleLinkOf, schedulesOfTenant } from './backup-schedule.loader';
import { BackupScheduleConnection, BackupScheduleListArgs } from './backup-schedule.type';

@Resolver(() => BackupSchedule)
export class BackupScheduleResolver {
  @Query(() => BackupSchedule, {
    nullable: true,
    description: 'A schedule, or null if out of scope. Needs `READ_BACKUPS`.',
  })
  backupSchedule(
    @Arg('id', () => ID, { description: "The schedule's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<BackupSchedule | null> {
    return backupSchedules.find(context, id);
  }

  @FieldResolver(() => OperationRun, { nullable: true, description: 'The run that ended last.' })
  lastRun(@Root() { id }: BackupSchedule, @Ctx() context: Context): Promise<OperationRun | null> {
    return lastRunOf(context, id);
  }

  @FieldResolver(() => DateTime, { nullable: true, description: 'When `lastRun` ended.' })
  async lastRunAt(@Root() { id }: BackupSchedule, @Ctx() context: Context): Promise<Date | null> {
    return (await lastRunOf(context, id))?.completedAt ?? null;
  }

  @FieldResolver(() => OperationRunOutcome, {
    nullable: true,
    description: 'How `lastRun` ended. A run that awaits a retry has not: see `concerns`.',
  })
  async lastRunStatus(
    @Root() { id }: BackupSchedule,
    @Ctx() context: Context,
  ): Promise<OperationRunOutcome | null> {
    return (await lastRunOf(context, id))?.outcome ?? null;
  }

  @FieldResolver(() => [ScheduleConcern], {
    description: "Why it counts towards backup health's `scheduleFollowUp`. Empty if it does not.",
  })
  concerns(@Root() schedule: BackupSchedule, @Ctx() context: Context): Promise<ScheduleConcern[]> {
    return concernsOf(context, schedule);
  }

  @FieldResolver(() => OperationRunConnection, {
    description: 'Its runs and skipped slots, newest first.',
  })
  operationRuns(
    @Root() { id }: BackupSchedule,
    @Args() args: PageArgs,
    @Ctx() context: Context,
  ): Connection<OperationRun> {
    return runsOfSchedule(context, id, args);
  }
}

@Resolver(() => Tenant)
export class TenantSchedulesResolver {
  @FieldResolver(() => BackupScheduleConnection, {
    nullable: true,
    description: "The tenant's backup schedules. Needs `READ_BACKUPS`.",
  })
  backupSchedules(
    @Root() tenant: Tenant,
    @Args() args: BackupScheduleListArgs,
    @Ctx() context: Context,
  ): Connection<BackupSchedule> {
    return schedulesOfTenant(context, tenant.id, args);
  }
}

@Resolver(() => OperationRun)
export class RunScheduleResolver {
  @FieldResolver(() => BackupSchedule, {
    nullable: true,
    description: 'The schedule that it belongs to, if any. Needs `READ_BACKUPS`.',
  })
  async backupSchedule(
    @Root() run: OperationRun,
    @Ctx() context: Context,
  ): Promise<BackupSchedule | null> {
    const link = await scheduleLinkOf(context, run.id);
    return backupSchedules.load(context, link?.backupScheduleId ?? null);
  }

  @FieldResolver(() => DateTime, {
    nullable: true,
    description: "The schedule's slot that it stands for. Null for a run that someone asked for.",
  })
  async scheduledFor(@Root() run: OperationRun, @Ctx() context: Context): Promise<Date | null> {
    return (await scheduleLinkOf(context, run.id))?.scheduledFor ?? null;
  }
}
