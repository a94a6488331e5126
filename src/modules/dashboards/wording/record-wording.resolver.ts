import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import { labelOfType } from '../../../intune';
import { Membership } from '../../access';
import { AlertDelivery } from '../../alerts';
import { BackupItem, versionOfItem } from '../../backups';
import { ConnectionProfile } from '../../connections';
import { Badge, type Context } from '../../core';
import { approvedExceptionOf, Finding, FindingStatus, isOverdue, validityOf } from '../../findings';
import { InventoryItem } from '../../inventory';
import { isStale, OperationRun } from '../../operations';
import { followUpOf, RestoreItem } from '../../restores';
import { BackupSchedule, concernsOf } from '../../schedules';
import { findingBadgeOf, restoreItemBadgeOf, runBadgeOf, scheduleBadgeOf } from './badges';
import { CONNECTION_BADGES, DELIVERY_BADGES, ROLE_LABELS, SEVERITY_BADGES } from './labels';
import { cadenceOf, summaryOfFinding } from './sentences';

@Resolver(() => OperationRun)
class RunWording {
  @FieldResolver(() => Badge, { description: 'Its status until it ends, and then its outcome.' })
  stateBadge(@Root() run: OperationRun, @Ctx() context: Context): Badge {
    return runBadgeOf(run, isStale(run, context.now));
  }
}

@Resolver(() => Finding)
class FindingWording {
  @FieldResolver(() => String, {
    description: 'How the policy departed from the baseline when last seen.',
  })
  summary(@Root() finding: Finding): string {
    return summaryOfFinding(finding);
  }

  @FieldResolver(() => String, { description: "The policy type's name." })
  policyTypeLabel(@Root() { policyType }: Finding): string {
    return labelOfType(policyType);
  }

  @FieldResolver(() => Badge, { description: 'The severity.' })
  severityBadge(@Root() { severity }: Finding): Badge {
    return SEVERITY_BADGES[severity];
  }

  @FieldResolver(() => Badge, {
    description:
      'The status, and whether it is overdue, has lapsed, or ended with its drift present.',
  })
  async statusBadge(@Root() finding: Finding, @Ctx() context: Context): Promise<Badge> {
    const { id, status, isStillPresent } = finding;
    const validity =
      status === FindingStatus.RISK_ACCEPTED
        ? validityOf(await approvedExceptionOf(context, id), context.now)
        : null;
    return findingBadgeOf({
      status,
      isStillPresent,
      validity,
      isOverdue: isOverdue(finding, context.now),
    });
  }
}

@Resolver(() => BackupSchedule)
class ScheduleWording {
  @FieldResolver(() => String, { description: 'When it runs, in words.' })
  cadence(@Root() schedule: BackupSchedule): string {
    return cadenceOf(schedule);
  }

  @FieldResolver(() => Badge, { description: 'Its first concern, or else whether it is enabled.' })
  async stateBadge(@Root() schedule: BackupSchedule, @Ctx() context: Context): Promise<Badge> {
    return scheduleBadgeOf(schedule.isEnabled, await concernsOf(context, schedule));
  }
}

@Resolver(() => BackupItem)
class BackupItemWording {
  @FieldResolver(() => String, { description: "The policy type's name." })
  async policyTypeLabel(@Root() item: BackupItem, @Ctx() context: Context): Promise<string> {
    return labelOfType((await versionOfItem(context, item)).policyType);
  }
}

@Resolver(() => InventoryItem)
class InventoryItemWording {
  @FieldResolver(() => String, { description: "The policy type's name." })
  policyTypeLabel(@Root() { policyType }: InventoryItem): string {
    return labelOfType(policyType);
  }
}

@Resolver(() => RestoreItem)
class RestoreItemWording {
  @FieldResolver(() => String, { description: "The policy type's name." })
  policyTypeLabel(@Root() { policyType }: RestoreItem): string {
    return labelOfType(policyType);
  }

  @FieldResolver(() => Badge, { description: 'The outcome, and what reading it back showed.' })
  outcomeBadge(@Root() item: RestoreItem): Badge {
    return restoreItemBadgeOf(item, followUpOf(item) !== null);
  }
}

@Resolver(() => AlertDelivery)
class DeliveryWording {
  @FieldResolver(() => Badge, { description: 'The status.' })
  statusBadge(@Root() { status }: AlertDelivery): Badge {
    return DELIVERY_BADGES[status];
  }
}

@Resolver(() => ConnectionProfile)
class ConnectionWording {
  @FieldResolver(() => Badge, { description: 'The status.' })
  statusBadge(@Root() { status }: ConnectionProfile): Badge {
    return CONNECTION_BADGES[status];
  }
}

@Resolver(() => Membership)
class MembershipWording {
  @FieldResolver(() => String, { description: "The role's name." })
  roleLabel(@Root() { role }: Membership): string {
    return ROLE_LABELS[role];
  }
}

export const recordWordingResolvers = [
  RunWording,
  FindingWording,
  ScheduleWording,
  BackupItemWording,
  InventoryItemWording,
  RestoreItemWording,
  DeliveryWording,
  ConnectionWording,
  MembershipWording,
];
