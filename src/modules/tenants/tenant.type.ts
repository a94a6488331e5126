import { Field, ID, InputType, ObjectType } from 'type-graphql';
import { WorkspaceTarget } from '../access';
import { connectionOf, Payload } from '../core';
import { Tenant } from './tenant.entity';

export const TenantConnection = connectionOf(Tenant);

@InputType()
export abstract class TenantTarget {
  @Field(() => ID, { description: 'The tenant.' })
  tenantId!: string;
}

@InputType({ description: 'Input of `createTenant`.' })
export class CreateTenantInput extends WorkspaceTarget {
  @Field(() => String, { description: 'Up to 200 characters.' })
  name!: string;

  @Field(() => String, {
    nullable: true,
    description: 'The Entra directory id, a GUID. Needed to connect, but not to import.',
  })
  externalId?: string | null;
}

@InputType({ description: 'Input of `updateTenant`.' })
export class UpdateTenantInput extends TenantTarget {
  @Field(() => String, { nullable: true, description: 'The new name. Omit to keep it.' })
  name?: string | null;

  @Field(() => String, {
    nullable: true,
    description:
      'The new directory id. Null clears it; omit to keep it. It cannot change while the tenant ' +
      'is connected, or once it has been backed up or restored to.',
  })
  externalId?: string | null;
}

@InputType({ description: 'Input of `archiveTenant`.' })
export class ArchiveTenantInput extends TenantTarget {}

@InputType({ description: 'Input of `unarchiveTenant`.' })
export class UnarchiveTenantInput extends TenantTarget {}

@ObjectType()
export abstract class TenantPayload extends Payload {
  @Field(() => Tenant, { nullable: true, description: 'The tenant as it is now.' })
  tenant!: Tenant;
}

@ObjectType({ description: 'Result of `createTenant`.' })
export class CreateTenantPayload extends TenantPayload {}

@ObjectType({ description: 'Result of `updateTenant`.' })
export class UpdateTenantPayload extends TenantPayload {}

@ObjectType({ description: 'Result of `archiveTenant`.' })
export class ArchiveTenantPayload extends TenantPayload {}

@ObjectType({ description: 'Result of `unarchiveTenant`.' })
export class UnarchiveTenantPayload extends TenantPayload {}
