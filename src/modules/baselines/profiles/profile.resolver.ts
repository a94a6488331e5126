import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../../platform/paging/page';
import { Workspace } from '../../access';
import { Input, type Context } from '../../core';
import { createBaselineProfile, setProfileArchived, updateBaselineProfile } from './manage-profile';
import { BaselineProfile } from './profile.entity';
import { baselineProfiles, profilesOfWorkspace } from './profile.loader';
import {
  ArchiveBaselineProfileInput,
  ArchiveBaselineProfilePayload,
  BaselineProfileConnection,
  BaselineProfileListArgs,
  CreateBaselineProfileInput,
  CreateBaselineProfilePayload,
  UnarchiveBaselineProfileInput,
  UnarchiveBaselineProfilePayload,
  UpdateBaselineProfileInput,
  UpdateBaselineProfilePayload,
} from './profile.type';

@Resolver(() => Workspace)
export class BaselineProfileResolver {
  @Query(() => BaselineProfile, {
    nullable: true,
    description: 'A baseline profile, or null if out of scope. Needs `READ_BASELINES`.',
  })
  baselineProfile(
    @Arg('id', () => ID, { description: "The profile's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<BaselineProfile | null> {
    return baselineProfiles.find(context, id);
  }

  @FieldResolver(() => BaselineProfileConnection, {
    nullable: true,
    description: "The workspace's baselines. Needs `READ_BASELINES`.",
  })
  baselineProfiles(
    @Root() workspace: Workspace,
    @Args() args: BaselineProfileListArgs,
    @Ctx() context: Context,
  ): Connection<BaselineProfile> {
    return profilesOfWorkspace(context, workspace.id, args);
  }

  @Mutation(() => CreateBaselineProfilePayload, {
    description: 'Adds a baseline, to be filled by `captureBaseline`. Needs `MANAGE_BASELINES`.',
  })
  async createBaselineProfile(
    @Input(() => CreateBaselineProfileInput) input: CreateBaselineProfileInput,
    @Ctx() context: Context,
  ): Promise<CreateBaselineProfilePayload> {
    return { baselineProfile: await createBaselineProfile(context, input) };
  }

  @Mutation(() => UpdateBaselineProfilePayload, {
    description: 'Changes a profile. New rules make its compares stale. Needs `MANAGE_BASELINES`.',
  })
  async updateBaselineProfile(
    @Input(() => UpdateBaselineProfileInput) input: UpdateBaselineProfileInput,
    @Ctx() context: Context,
  ): Promise<UpdateBaselineProfilePayload> {
    return { baselineProfile: await updateBaselineProfile(context, input) };
  }

  @Mutation(() => ArchiveBaselineProfilePayload, {
    description: 'Sets aside a profile that no tenant has. Needs `MANAGE_BASELINES`.',
  })
  async archiveBaselineProfile(
    @Input(() => ArchiveBaselineProfileInput) input: ArchiveBaselineProfileInput,
    @Ctx() context: Context,
  ): Promise<ArchiveBaselineProfilePayload> {
    return { baselineProfile: await setProfileArchived(context, input, true) };
  }

  @Mutation(() => UnarchiveBaselineProfilePayload, {
    description: 'Puts an archived profile back in use. Needs `MANAGE_BASELINES`.',
  })
  async unarchiveBaselineProfile(
    @Input(() => UnarchiveBaselineProfileInput) input: UnarchiveBaselineProfileInput,
    @Ctx() context: Context,
  ): Promise<UnarchiveBaselineProfilePayload> {
    return { baselineProfile: await setProfileArchived(context, input, false) };
  }
}
