import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { Context } from '../core';
import { Tenant } from './tenant.entity';
import { tenants } from './tenant.loader';

interface OfTenant {
  tenantId: string | null;
}

/** Gives a type its `tenant` field. Pass `whenNull` if some of its records have no tenant. */
export function tenantFieldOf(type: new () => OfTenant, whenNull?: string): new () => object {
  @Resolver(() => type)
  class TenantFieldResolver {
    @FieldResolver(() => Tenant, {
      nullable: whenNull !== undefined,
      description: `The tenant that this belongs to. ${whenNull ?? ''}`.trim(),
    })
    tenant(@Root() row: OfTenant, @Ctx() context: Context): Promise<Tenant | null> {
      return tenants.load(context, row.tenantId);
    }
  }
  return TenantFieldResolver;
}
