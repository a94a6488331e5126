import { Args, Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { JsonObject } from '../../../intune';
import type { Connection } from '../../../platform/paging/page';
import { Json, type Context } from '../../core';
import {
  assessQuality,
  ASSIGNMENTS_DESCRIPTION,
  namedAssignments,
  PAYLOAD_DESCRIPTION,
  PayloadArgs,
  PolicyVersion,
  visiblePayload,
} from '../../policies';
import { BackupSet } from '../backup-set.entity';
import { backupSets } from '../backup-set.loader';
import { BackupItem } from './backup-item.entity';
import { itemsOfBackupSet, versionOfItem } from './backup-item.loader';
import {
  BackupItemConnection,
  BackupItemListArgs,
  BackupItemQualityFact,
} from './backup-item.type';

@Resolver(() => BackupItem)
export class BackupItemResolver {
  @FieldResolver(() => BackupSet, { description: 'The set that holds it.' })
  backupSet(@Root() item: BackupItem, @Ctx() context: Context): Promise<BackupSet> {
    return backupSets.loadExisting(context, item.backupSetId);
  }

  @FieldResolver(() => PolicyVersion, { description: 'Its content, which other sets may share.' })
  policyVersion(@Root() item: BackupItem, @Ctx() context: Context): Promise<PolicyVersion> {
    return versionOfItem(context, item);
  }

  @FieldResolver(() => String, { description: "The policy's name at the time." })
  async displayName(@Root() item: BackupItem, @Ctx() context: Context): Promise<string> {
    return (await versionOfItem(context, item)).displayName;
  }

  @FieldResolver(() => String, {
    description: 'Its catalog type, such as `configurationPolicies`.',
  })
  async policyType(@Root() item: BackupItem, @Ctx() context: Context): Promise<string> {
    return (await versionOfItem(context, item)).policyType;
  }

  @FieldResolver(() => Json, { description: PAYLOAD_DESCRIPTION })
  payload(
    @Root() { policyVersionId: id, workspaceId }: BackupItem,
    @Args() { maskSecrets }: PayloadArgs,
    @Ctx() context: Context,
  ): Promise<JsonObject> {
    return visiblePayload(context, { id, workspaceId }, maskSecrets);
  }

  @FieldResolver(() => Json, { nullable: true, description: ASSIGNMENTS_DESCRIPTION })
  assignments(@Root() item: BackupItem, @Ctx() context: Context): Promise<JsonObject[] | null> {
    return namedAssignments(context, item.policyVersionId);
  }

  @FieldResolver(() => BackupItemQualityFact, { description: 'How well it was captured.' })
  async quality(@Root() item: BackupItem, @Ctx() context: Context): Promise<BackupItemQualityFact> {
    return assessQuality(await versionOfItem(context, item));
  }
}

@Resolver(() => BackupSet)
export class BackupSetItemsResolver {
  @FieldResolver(() => BackupItemConnection, { description: 'The policies that it holds.' })
  items(
    @Root() set: BackupSet,
    @Args() args: BackupItemListArgs,
    @Ctx() context: Context,
  ): Connection<BackupItem> {
    return itemsOfBackupSet(context, set.id, args);
  }
}
