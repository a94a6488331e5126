import { Args, Ctx, FieldResolver, Mutation, Resolver, Root } from 'type-graphql';
import { Input, type Context } from '../core';
import { Tenant } from '../tenants';
import { deleteRetentionPolicy, setPinned, setRetentionPolicy } from './manage-retention';
import { RetentionPolicy } from './retention-policy.entity';
import { previewRetention, retentionPolicyOf } from './retention.loader';
import {
  PinBackupSetInput,
  PinBackupSetPayload,
  DeleteRetentionPolicyInput,
  DeleteRetentionPolicyPayload,
  RetentionPreview,
  SetRetentionPolicyInput,
  SetRetentionPolicyPayload,
  SetRuleChanges,
  UnpinBackupSetInput,
  UnpinBackupSetPayload,
} from './retention.type';

@Resolver(() => Tenant)
export class RetentionResolver {
  @FieldResolver(() => RetentionPolicy, {
    nullable: true,
    description: 'How much is kept. Null keeps everything. Needs `READ_BACKUPS`.',
  })
  retentionPolicy(
    @Root() tenant: Tenant,
    @Ctx() context: Context,
  ): Promise<RetentionPolicy | null> {
    return retentionPolicyOf(context, tenant.id);
  }

  @FieldResolver(() => RetentionPreview, {
    nullable: true,
    description:
      'What would go after `setRetentionPolicy` with these values. Needs `READ_BACKUPS`.',
  })
  retentionPreview(
    @Root() tenant: Tenant,
    @Args() changes: SetRuleChanges,
    @Ctx() context: Context,
  ): Promise<RetentionPreview> {
    return previewRetention(context, tenant, changes);
  }

  @Mutation(() => SetRetentionPolicyPayload, {
    description:
      'Sets how much of a tenant is kept. Within the hour, the rest is deleted for good: see ' +
      '`Tenant.retentionPreview` first. Needs `MANAGE_SCHEDULES`.',
  })
  async setRetentionPolicy(
    @Input(() => SetRetentionPolicyInput) input: SetRetentionPolicyInput,
    @Ctx() context: Context,
  ): Promise<SetRetentionPolicyPayload> {
    return { tenant: await setRetentionPolicy(context, input) };
  }

  @Mutation(() => DeleteRetentionPolicyPayload, {
    description: 'Keeps everything of a tenant from now on. Needs `MANAGE_SCHEDULES`.',
  })
  async deleteRetentionPolicy(
    @Input(() => DeleteRetentionPolicyInput) input: DeleteRetentionPolicyInput,
    @Ctx() context: Context,
  ): Promise<DeleteRetentionPolicyPayload> {
    return { tenant: await deleteRetentionPolicy(context, input) };
  }

  @Mutation(() => PinBackupSetPayload, {
    description: 'Protects a backup from retention. Needs `MANAGE_BACKUPS`.',
  })
  async pinBackupSet(
    @Input(() => PinBackupSetInput) input: PinBackupSetInput,
    @Ctx() context: Context,
  ): Promise<PinBackupSetPayload> {
    return { backupSet: await setPinned(context, input, true) };
  }

  @Mutation(() => UnpinBackupSetPayload, {
    description: 'Leaves a pinned backup to retention again. Needs `MANAGE_BACKUPS`.',
  })
  async unpinBackupSet(
    @Input(() => UnpinBackupSetInput) input: UnpinBackupSetInput,
    @Ctx() context: Context,
  ): Promise<UnpinBackupSetPayload> {
    return { backupSet: await setPinned(context, input, false) };
  }
}
