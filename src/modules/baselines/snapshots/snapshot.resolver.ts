import { Args, Ctx, FieldResolver, Mutation, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../../platform/paging/page';
import { Input, PageArgs, type Context } from '../../core';
import { PolicyVersion, policyVersions } from '../../policies';
import { Tenant, tenants } from '../../tenants';
import { BaselineProfile } from '../profiles/profile.entity';
import { baselineProfiles } from '../profiles/profile.loader';
import { activateBaselineSnapshot } from './activate-snapshot';
import { BaselineItem, BaselineSnapshot } from './snapshot.entity';
import { baselineSnapshots, itemsOfSnapshot, snapshotsOfProfile } from './snapshot.loader';
import {
  ActivateBaselineSnapshotInput,
  ActivateBaselineSnapshotPayload,
  BaselineItemConnection,
  BaselineSnapshotConnection,
  CaptureBaselineInput,
  CaptureBaselinePayload,
} from './snapshot.type';
import { captureBaseline } from './start-capture';

@Resolver(() => BaselineProfile)
export class ProfileSnapshotsResolver {
  @FieldResolver(() => BaselineSnapshot, {
    nullable: true,
    description: 'What tenants are compared with. Null until the first capture.',
  })
  activeSnapshot(
    @Root() profile: BaselineProfile,
    @Ctx() context: Context,
  ): Promise<BaselineSnapshot | null> {
    return baselineSnapshots.load(context, profile.activeSnapshotId);
  }

  @FieldResolver(() => BaselineSnapshotConnection, { description: 'Its snapshots, newest first.' })
  snapshots(
    @Root() profile: BaselineProfile,
    @Args() args: PageArgs,
    @Ctx() context: Context,
  ): Connection<BaselineSnapshot> {
    return snapshotsOfProfile(context, profile.id, args);
  }

  @Mutation(() => CaptureBaselinePayload, {
    description: 'Takes a snapshot and, if it is usable, activates it. Needs `MANAGE_BASELINES`.',
  })
  async captureBaseline(
    @Input(() => CaptureBaselineInput) input: CaptureBaselineInput,
    @Ctx() context: Context,
  ): Promise<CaptureBaselinePayload> {
    return { operationRun: await captureBaseline(context, input) };
  }

  @Mutation(() => ActivateBaselineSnapshotPayload, {
    description: 'Goes back to an earlier snapshot of a profile. Needs `MANAGE_BASELINES`.',
  })
  async activateBaselineSnapshot(
    @Input(() => ActivateBaselineSnapshotInput) input: ActivateBaselineSnapshotInput,
    @Ctx() context: Context,
  ): Promise<ActivateBaselineSnapshotPayload> {
    return { baselineProfile: await activateBaselineSnapshot(context, input) };
  }
}

@Resolver(() => BaselineSnapshot)
export class BaselineSnapshotResolver {
  @FieldResolver(() => BaselineProfile, { description: 'The profile that it belongs to.' })
  profile(@Root() snapshot: BaselineSnapshot, @Ctx() context: Context): Promise<BaselineProfile> {
    return baselineProfiles.loadExisting(context, snapshot.profileId);
  }

  @FieldResolver(() => Tenant, {
    nullable: true,
    description: "Where it was taken from. Null if that is outside the viewer's scope.",
  })
  sourceTenant(
    @Root() snapshot: BaselineSnapshot,
    @Ctx() context: Context,
  ): Promise<Tenant | null> {
    return tenants.load(context, snapshot.sourceTenantId);
  }

  @FieldResolver(() => BaselineItemConnection, { description: 'Its policies, by name.' })
  items(
    @Root() snapshot: BaselineSnapshot,
    @Args() args: PageArgs,
    @Ctx() context: Context,
  ): Connection<BaselineItem> {
    return itemsOfSnapshot(context, snapshot.id, args);
  }
}

@Resolver(() => BaselineItem)
export class BaselineItemResolver {
  @FieldResolver(() => PolicyVersion, {
    nullable: true,
    description: "Its content. Null if the source tenant is outside the viewer's scope.",
  })
  policyVersion(
    @Root() item: BaselineItem,
    @Ctx() context: Context,
  ): Promise<PolicyVersion | null> {
    return policyVersions.load(context, item.policyVersionId);
  }
}
