import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { Context } from '../../core';
import { Tenant } from '../../tenants';
import { governanceOf } from './governance.loader';
import { TenantGovernanceAggregate } from './governance.type';

@Resolver(() => Tenant)
export class TenantGovernanceResolver {
  @FieldResolver(() => TenantGovernanceAggregate, {
    description: 'How it stands against its baseline, and the counts of its findings.',
  })
  governance(@Root() tenant: Tenant, @Ctx() context: Context): Promise<TenantGovernanceAggregate> {
    return governanceOf(context, tenant);
  }
}
