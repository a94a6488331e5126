import { ArgsType, Field, InputType, ObjectType } from 'type-graphql';
import { byName, connectionOf, newestFirst, orderingOf, PageArgs, type OrderChoice } from '../core';
import { RunPayload } from '../operations';
import { PolicyFilter } from '../policies';
import { TenantTarget } from '../tenants';
import { InventoryItem } from './inventory-item.entity';

export const InventoryItemConnection = connectionOf(InventoryItem);

export const inventoryItemOrdering = orderingOf(InventoryItem, {
  NAME: byName('inventoryItem.displayName'),
  LAST_SEEN_AT: newestFirst('inventoryItem.lastSeenAt', 'When it was last seen'),
});

@InputType({ description: "Narrows a tenant's inventory. All given conditions must hold." })
export class InventoryItemFilter extends PolicyFilter {
  @Field(() => [String], {
    nullable: true,
    description: "Any of these of the catalog's categories.",
  })
  categories?: string[] | null;

  @Field(() => [String], { nullable: true, description: 'Any of these platforms.' })
  platforms?: string[] | null;

  @Field(() => Boolean, { nullable: true, description: 'True lists what is gone instead.' })
  isGone?: boolean | null;
}

@ArgsType()
export class InventoryItemListArgs extends PageArgs {
  @Field(() => InventoryItemFilter, { nullable: true, description: 'Which items to list.' })
  filter?: InventoryItemFilter | null;

  @Field(() => inventoryItemOrdering.input, { nullable: true, description: 'Their order.' })
  orderBy?: OrderChoice | null;
}

@InputType({ description: 'Input of `startInventorySync`.' })
export class StartInventorySyncInput extends TenantTarget {
  @Field(() => [String], {
    nullable: true,
    description: 'Catalog types to list; the rest then read as skipped. Omit for all.',
  })
  policyTypes?: string[] | null;
}

@ObjectType({ description: 'Result of `startInventorySync`.' })
export class StartInventorySyncPayload extends RunPayload {}
