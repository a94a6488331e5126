import { Ctx, FieldResolver, Mutation, Resolver, Root } from 'type-graphql';
import { adminConsentUrl } from '../../microsoft';
import { Input, type Context } from '../core';
import { ReasonResolutionEnvelope, resolveReason } from '../reasons';
import { Tenant } from '../tenants';
import { ConnectionProfile } from './connection.entity';
import { connectionOfTenant } from './connection.loader';
import {
  ConnectTenantInput,
  ConnectTenantPayload,
  DisconnectTenantInput,
  DisconnectTenantPayload,
  UpdateConnectionInput,
  UpdateConnectionPayload,
  VerifyConnectionInput,
  VerifyConnectionPayload,
} from './connection.type';
import {
  connectTenant,
  disconnectTenant,
  updateConnection,
  verifyConnection,
} from './manage-connection';

@Resolver(() => ConnectionProfile)
export class ConnectionResolver {
  @FieldResolver(() => String, {
    description: "Where the tenant's administrator grants the app its permissions.",
  })
  adminConsentUrl(@Root() connection: ConnectionProfile): string {
    return adminConsentUrl(connection);
  }

  @FieldResolver(() => ReasonResolutionEnvelope, {
    nullable: true,
    description: 'What the latest check, or a later run, found wrong.',
  })
  reason(
    @Root() connection: ConnectionProfile,
    @Ctx() context: Context,
  ): ReasonResolutionEnvelope | null {
    const { reasonCode } = connection;
    return reasonCode === null ? null : resolveReason(context, reasonCode, connection);
  }

  @Mutation(() => ConnectTenantPayload, {
    description:
      'Stores or replaces credentials and checks them. If new ones fail and the earlier ones ' +
      'still work, those are put back and the run says so. Needs `MANAGE_CONNECTIONS`.',
  })
  connectTenant(
    @Input(() => ConnectTenantInput) input: ConnectTenantInput,
    @Ctx() context: Context,
  ): Promise<ConnectTenantPayload> {
    return connectTenant(context, input);
  }

  @Mutation(() => UpdateConnectionPayload, {
    description:
      "Changes the types that are left out or the secret's expiry, and checks again. " +
      'Needs `MANAGE_CONNECTIONS`.',
  })
  updateConnection(
    @Input(() => UpdateConnectionInput) input: UpdateConnectionInput,
    @Ctx() context: Context,
  ): Promise<UpdateConnectionPayload> {
    return updateConnection(context, input);
  }

  @Mutation(() => VerifyConnectionPayload, {
    description: 'Checks sign-in, permissions and licence again. Needs `MANAGE_CONNECTIONS`.',
  })
  async verifyConnection(
    @Input(() => VerifyConnectionInput) input: VerifyConnectionInput,
    @Ctx() context: Context,
  ): Promise<VerifyConnectionPayload> {
    return { operationRun: await verifyConnection(context, input) };
  }

  @Mutation(() => DisconnectTenantPayload, {
    description: "Deletes a tenant's credentials; its backups stay. Needs `MANAGE_CONNECTIONS`.",
  })
  disconnectTenant(
    @Input(() => DisconnectTenantInput) input: DisconnectTenantInput,
    @Ctx() context: Context,
  ): Promise<DisconnectTenantPayload> {
    return disconnectTenant(context, input);
  }
}

@Resolver(() => Tenant)
export class TenantConnectionResolver {
  @FieldResolver(() => ConnectionProfile, {
    nullable: true,
    description: 'Its connection to Microsoft, if it has one. Needs `MANAGE_CONNECTIONS`.',
  })
  connection(@Root() tenant: Tenant, @Ctx() context: Context): Promise<ConnectionProfile | null> {
    return connectionOfTenant(context, tenant.id);
  }

  @FieldResolver(() => Boolean, { description: 'Whether it has credentials, working or not.' })
  async hasConnection(@Root() tenant: Tenant, @Ctx() context: Context): Promise<boolean> {
    return (await connectionOfTenant(context, tenant.id)) !== null;
  }
}
