import { Ctx, Field, FieldResolver, InputType, Mutation, ObjectType } from 'type-graphql';
import { Resolver, Root } from 'type-graphql';
import { Input, type Context } from '../../core';
import { Tenant, TenantPayload, TenantTarget } from '../../tenants';
import { setTenantWrites, writesEnabledFor } from './write-gate';

@InputType({ description: 'Input of `setTenantWrites`.' })
export class SetTenantWritesInput extends TenantTarget {
  @Field(() => Boolean, { description: 'Whether restores may write to the tenant.' })
  enabled!: boolean;
}

@ObjectType({ description: 'Result of `setTenantWrites`.' })
export class SetTenantWritesPayload extends TenantPayload {}

@Resolver(() => Tenant)
export class WriteGateResolver {
  @FieldResolver(() => Boolean, { description: 'Whether restores may write to it. Off at first.' })
  writesEnabled(@Root() tenant: Tenant, @Ctx() context: Context): Promise<boolean> {
    return writesEnabledFor(context, tenant.id);
  }

  @Mutation(() => SetTenantWritesPayload, {
    description:
      'Turns writes to a tenant on or off. Off also stops a restore that is under way. ' +
      'Needs `EXECUTE_RESTORES`.',
  })
  async setTenantWrites(
    @Input(() => SetTenantWritesInput) input: SetTenantWritesInput,
    @Ctx() context: Context,
  ): Promise<SetTenantWritesPayload> {
    return { tenant: await setTenantWrites(context, input) };
  }
}
