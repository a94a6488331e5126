import { Args, Ctx, FieldResolver, Mutation, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../platform/paging/page';
import { Workspace } from '../access';
import { Input, type Context } from '../core';
import { Destination, DestinationKind } from '../navigation';
import { Tenant } from '../tenants';
import type { FindingException } from './exceptions/exception.entity';
import { exceptionsOfWorkspace } from './exceptions/exception.loader';
import { FindingExceptionConnection, FindingExceptionListArgs } from './exceptions/exception.type';
import { FindingFilter } from './finding-filter.type';
import type { Finding } from './finding.entity';
import { findingsOfTenant, findingsOfWorkspace } from './finding.loader';
import { FindingConnection, FindingListArgs } from './finding.type';
import { settingsOfWorkspace, updateFindingSettings } from './settings/finding-settings';
import { FindingSettings } from './settings/finding-settings.entity';
import {
  UpdateFindingSettingsInput,
  UpdateFindingSettingsPayload,
} from './settings/finding-settings.type';

@Resolver(() => Tenant)
export class TenantFindingsResolver {
  @FieldResolver(() => FindingConnection, {
    nullable: true,
    description: "The tenant's findings. Needs `READ_FINDINGS`.",
  })
  findings(
    @Root() tenant: Tenant,
    @Args() args: FindingListArgs,
    @Ctx() context: Context,
  ): Connection<Finding> {
    return findingsOfTenant(context, tenant.id, args);
  }
}

@Resolver(() => Workspace)
export class WorkspaceFindingsResolver {
  @FieldResolver(() => FindingConnection, {
    nullable: true,
    description:
      'The findings of the visible tenants that are not archived. Needs `READ_FINDINGS`.',
  })
  findings(
    @Root() workspace: Workspace,
    @Args() args: FindingListArgs,
    @Ctx() context: Context,
  ): Connection<Finding> {
    return findingsOfWorkspace(context, workspace.id, args);
  }

  @FieldResolver(() => FindingExceptionConnection, {
    nullable: true,
    description: 'The exceptions of the visible tenants, newest first. Needs `READ_FINDINGS`.',
  })
  findingExceptions(
    @Root() workspace: Workspace,
    @Args() args: FindingExceptionListArgs,
    @Ctx() context: Context,
  ): Connection<FindingException> {
    return exceptionsOfWorkspace(context, workspace.id, args);
  }

  @FieldResolver(() => FindingSettings, { description: 'Due dates and the rule on approvers.' })
  findingSettings(@Root() workspace: Workspace, @Ctx() context: Context): Promise<FindingSettings> {
    return settingsOfWorkspace(context, workspace.id);
  }

  @Mutation(() => UpdateFindingSettingsPayload, {
    description: 'Changes the rules for findings that open from now on. Needs `MANAGE_BASELINES`.',
  })
  async updateFindingSettings(
    @Input(() => UpdateFindingSettingsInput) input: UpdateFindingSettingsInput,
    @Ctx() context: Context,
  ): Promise<UpdateFindingSettingsPayload> {
    return { workspace: await updateFindingSettings(context, input) };
  }
}

@Resolver(() => Destination)
export class DestinationFindingsResolver {
  @FieldResolver(() => FindingFilter, {
    nullable: true,
    description: 'For `TENANT_FINDINGS`: the filter to pass to `Tenant.findings`.',
  })
  findingFilter(@Root() destination: Destination): FindingFilter | null {
    return destination.kind === DestinationKind.TENANT_FINDINGS ? destination.filter : null;
  }
}
