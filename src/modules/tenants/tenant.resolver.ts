import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../platform/paging/page';
import { Workspace, workspaces } from '../access';
import { AuditEntryConnection, AuditLogArgs, auditLogOfTenant, type AuditEntry } from '../audit';
import { Capability, Input, type Context } from '../core';
import { createTenant, setTenantArchived, updateTenant } from './manage-tenant';
import { Tenant } from './tenant.entity';
import { tenants } from './tenant.loader';
import {
  ArchiveTenantInput,
  ArchiveTenantPayload,
  CreateTenantInput,
  CreateTenantPayload,
  UnarchiveTenantInput,
  UnarchiveTenantPayload,
  UpdateTenantInput,
  UpdateTenantPayload,
} from './tenant.type';

@Resolver(() => Tenant)
export class TenantResolver {
  @Query(() => Tenant, { nullable: true, description: 'A tenant, or null if out of scope.' })
  tenant(
    @Arg('id', () => ID, { description: "The tenant's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<Tenant | null> {
    return tenants.find(context, id);
  }

  @FieldResolver(() => Workspace, { description: 'The workspace that looks after it.' })
  workspace(@Root() tenant: Tenant, @Ctx() context: Context): Promise<Workspace> {
    return workspaces.loadExisting(context, tenant.workspaceId);
  }

  @FieldResolver(() => [Capability], { description: 'What the viewer may do with this tenant.' })
  viewerCapabilities(@Root() tenant: Tenant, @Ctx() context: Context): Capability[] {
    return context.scope.capabilitiesIn(tenant.workspaceId);
  }

  @FieldResolver(() => AuditEntryConnection, {
    nullable: true,
    description: 'Changes to this tenant and its records. Needs `READ_AUDIT_LOG`.',
  })
  auditLog(
    @Root() tenant: Tenant,
    @Args() args: AuditLogArgs,
    @Ctx() context: Context,
  ): Connection<AuditEntry> {
    return auditLogOfTenant(context, tenant.id, args);
  }

  @Mutation(() => CreateTenantPayload, { description: 'Adds a tenant. Needs `CREATE_TENANTS`.' })
  async createTenant(
    @Input(() => CreateTenantInput) input: CreateTenantInput,
    @Ctx() context: Context,
  ): Promise<CreateTenantPayload> {
    return { tenant: await createTenant(context, input) };
  }

  @Mutation(() => UpdateTenantPayload, {
    description: "Changes a tenant's name or directory id. Needs `MANAGE_TENANTS`.",
  })
  async updateTenant(
    @Input(() => UpdateTenantInput) input: UpdateTenantInput,
    @Ctx() context: Context,
  ): Promise<UpdateTenantPayload> {
    return { tenant: await updateTenant(context, input) };
  }

  @Mutation(() => ArchiveTenantPayload, {
    description: 'Stops all work for a tenant and keeps its history. Needs `MANAGE_TENANTS`.',
  })
  async archiveTenant(
    @Input(() => ArchiveTenantInput) input: ArchiveTenantInput,
    @Ctx() context: Context,
  ): Promise<ArchiveTenantPayload> {
    return { tenant: await setTenantArchived(context, input, true) };
  }

  @Mutation(() => UnarchiveTenantPayload, {
    description: 'Puts an archived tenant back in use. Needs `MANAGE_TENANTS`.',
  })
  async unarchiveTenant(
    @Input(() => UnarchiveTenantInput) input: UnarchiveTenantInput,
    @Ctx() context: Context,
  ): Promise<UnarchiveTenantPayload> {
    return { tenant: await setTenantArchived(context, input, false) };
  }
}
