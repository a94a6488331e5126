import { Args, Ctx, FieldResolver, Mutation, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../../platform/paging/page';
import { Input, PageArgs, type Context } from '../../core';
import { ReasonResolutionEnvelope, resolveReason } from '../../reasons';
import { Tenant } from '../../tenants';
import { BaselineProfile } from '../profiles/profile.entity';
import { baselineProfiles } from '../profiles/profile.loader';
import { assignBaseline, unassignBaseline } from './assign-baseline';
import { BaselineAssignment } from './assignment.entity';
import { assignmentOfTenant, assignmentsOfProfile, gapsOfAssignment } from './assignment.loader';
import {
  AssignBaselineInput,
  AssignBaselinePayload,
  BaselineAssignmentConnection,
  BaselineEvidenceGapConnection,
  UnassignBaselineInput,
  UnassignBaselinePayload,
} from './assignment.type';
import { BaselineEvidenceGap } from './evidence-gap.entity';

@Resolver(() => Tenant)
export class TenantBaselineResolver {
  @FieldResolver(() => BaselineAssignment, {
    nullable: true,
    description: 'The baseline that it is held to, if any. Needs `READ_BASELINES`.',
  })
  baseline(@Root() tenant: Tenant, @Ctx() context: Context): Promise<BaselineAssignment | null> {
    return assignmentOfTenant(context, tenant.id);
  }

  @Mutation(() => AssignBaselinePayload, {
    description:
      "Sets a tenant's baseline. An earlier one's findings close. Needs `ASSIGN_BASELINES`.",
  })
  async assignBaseline(
    @Input(() => AssignBaselineInput) input: AssignBaselineInput,
    @Ctx() context: Context,
  ): Promise<AssignBaselinePayload> {
    return { tenant: await assignBaseline(context, input) };
  }

  @Mutation(() => UnassignBaselinePayload, {
    description: "Removes a tenant's baseline and closes its findings. Needs `ASSIGN_BASELINES`.",
  })
  async unassignBaseline(
    @Input(() => UnassignBaselineInput) input: UnassignBaselineInput,
    @Ctx() context: Context,
  ): Promise<UnassignBaselinePayload> {
    return { tenant: await unassignBaseline(context, input) };
  }
}

@Resolver(() => BaselineProfile)
export class ProfileAssignmentsResolver {
  @FieldResolver(() => BaselineAssignmentConnection, {
    description: 'Its visible tenants, by name.',
  })
  assignments(
    @Root() profile: BaselineProfile,
    @Args() args: PageArgs,
    @Ctx() context: Context,
  ): Connection<BaselineAssignment> {
    return assignmentsOfProfile(context, profile.id, args);
  }
}

@Resolver(() => BaselineAssignment)
export class BaselineAssignmentResolver {
  @FieldResolver(() => BaselineProfile, { description: 'The baseline.' })
  profile(
    @Root() assignment: BaselineAssignment,
    @Ctx() context: Context,
  ): Promise<BaselineProfile> {
    return baselineProfiles.loadExisting(context, assignment.profileId);
  }

  @FieldResolver(() => BaselineEvidenceGapConnection, {
    description: 'What the last compare with a result could not judge, by name.',
  })
  evidenceGaps(
    @Root() assignment: BaselineAssignment,
    @Args() args: PageArgs,
    @Ctx() context: Context,
  ): Connection<BaselineEvidenceGap> {
    return gapsOfAssignment(context, assignment.id, args);
  }
}

@Resolver(() => BaselineEvidenceGap)
export class EvidenceGapResolver {
  @FieldResolver(() => ReasonResolutionEnvelope, { description: 'Why, and what to do about it.' })
  reason(@Root() gap: BaselineEvidenceGap, @Ctx() context: Context): ReasonResolutionEnvelope {
    return resolveReason(context, gap.reasonCode, gap);
  }
}
