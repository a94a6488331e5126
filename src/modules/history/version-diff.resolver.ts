import { Args, Ctx, FieldResolver, Query, Resolver, Root } from 'type-graphql';
import type { Context } from '../core';
import { PolicyVersion, policyVersions } from '../policies';
import { DiffArgs } from './diff-args.type';
import { diffVersions, previousVersionOf } from './diff-versions';
import { SettingsDiff } from './setting-change.type';

@Resolver(() => PolicyVersion)
export class VersionDiffResolver {
  @Query(() => SettingsDiff, {
    nullable: true,
    description: 'Compares two versions. Null if either is out of scope. Needs `READ_POLICIES`.',
  })
  async policyVersionDiff(
    @Args() { beforeId, afterId }: DiffArgs,
    @Ctx() context: Context,
  ): Promise<SettingsDiff | null> {
    const before = await policyVersions.find(context, beforeId);
    const after = await policyVersions.find(context, afterId);
    return before && after && diffVersions(context, before, after);
  }

  @FieldResolver(() => SettingsDiff, {
    nullable: true,
    description: 'What changed since the version before it. Null for the oldest version.',
  })
  async diffFromPrevious(
    @Root() version: PolicyVersion,
    @Ctx() context: Context,
  ): Promise<SettingsDiff | null> {
    const previous = await previousVersionOf(context, version.id);
    return previous && diffVersions(context, previous, version);
  }
}
