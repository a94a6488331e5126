import { Arg, Args, Ctx, FieldResolver, ID, Query, Resolver, Root } from 'type-graphql';
import type { JsonObject } from '../../intune';
import type { Connection } from '../../platform/paging/page';
import { Json, PageArgs, type Context } from '../core';
import { Tenant } from '../tenants';
import { PolicyVersionAuthor } from './authors/version-author.entity';
import { authorsOfVersion } from './authors/version-author.loader';
import { PolicyVersion } from './policy-version.entity';
import { Policy } from './policy.entity';
import { policies, policiesOfTenant, policyVersions, versionsOfPolicy } from './policy.loader';
import {
  PayloadArgs,
  PolicyConnection,
  PolicyListArgs,
  PolicyVersionConnection,
} from './policy.type';
import { assessQuality } from './quality/assess-quality';
import { PolicyVersionQualityFact } from './quality/quality.type';
import { namedAssignments, visiblePayload } from './snapshot.loader';

export const PAYLOAD_DESCRIPTION =
  'The policy as Microsoft gave it, with its settings and without its assignments. Secrets are ' +
  'in plain for a viewer who has `REVEAL_SECRETS`, and `****` for everyone else.';

export const ASSIGNMENTS_DESCRIPTION =
  "Microsoft's list of assignments, with `groupName` added to each group's target. Null if " +
  'they are unknown or the type has none; an empty list if the policy is unassigned.';

@Resolver(() => Policy)
export class PolicyResolver {
  @Query(() => Policy, {
    nullable: true,
    description: 'A policy, or null if out of scope. Needs `READ_POLICIES`.',
  })
  policy(
    @Arg('id', () => ID, { description: "The policy's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<Policy | null> {
    return policies.find(context, id);
  }

  @FieldResolver(() => PolicyVersionConnection, { description: 'Its history, newest first.' })
  versions(
    @Root() policy: Policy,
    @Args() args: PageArgs,
    @Ctx() context: Context,
  ): Connection<PolicyVersion> {
    return versionsOfPolicy(context, policy.id, args);
  }
}

@Resolver(() => PolicyVersion)
export class PolicyVersionResolver {
  @Query(() => PolicyVersion, {
    nullable: true,
    description: 'A version of a policy, or null if out of scope. Needs `READ_POLICIES`.',
  })
  policyVersion(
    @Arg('id', () => ID, { description: "The version's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<PolicyVersion | null> {
    return policyVersions.find(context, id);
  }

  @FieldResolver(() => Policy, { description: 'The policy that it is a version of.' })
  policy(@Root() version: PolicyVersion, @Ctx() context: Context): Promise<Policy> {
    return policies.loadExisting(context, version.policyId);
  }

  @FieldResolver(() => Json, { description: PAYLOAD_DESCRIPTION })
  payload(
    @Root() version: PolicyVersion,
    @Args() { maskSecrets }: PayloadArgs,
    @Ctx() context: Context,
  ): Promise<JsonObject> {
    return visiblePayload(context, version, maskSecrets);
  }

  @FieldResolver(() => Json, { nullable: true, description: ASSIGNMENTS_DESCRIPTION })
  assignments(
    @Root() version: PolicyVersion,
    @Ctx() context: Context,
  ): Promise<JsonObject[] | null> {
    return namedAssignments(context, version.id);
  }

  @FieldResolver(() => [PolicyVersionAuthor], {
    description:
      'Who changed the policy since the version before, within 30 days, latest first. Empty ' +
      "where Intune's audit log does not say, which does not mean that nobody did.",
  })
  authors(@Root() version: PolicyVersion, @Ctx() context: Context): Promise<PolicyVersionAuthor[]> {
    return authorsOfVersion(context, version.id);
  }

  @FieldResolver(() => PolicyVersionQualityFact, { description: 'How well it was captured.' })
  quality(@Root() version: PolicyVersion): PolicyVersionQualityFact {
    return assessQuality(version);
  }
}

@Resolver(() => Tenant)
export class TenantPoliciesResolver {
  @FieldResolver(() => PolicyConnection, {
    nullable: true,
    description: 'Every policy ever stored for it, deleted ones too. Needs `READ_POLICIES`.',
  })
  policies(
    @Root() tenant: Tenant,
    @Args() args: PolicyListArgs,
    @Ctx() context: Context,
  ): Connection<Policy> {
    return policiesOfTenant(context, tenant.id, args);
  }
}
