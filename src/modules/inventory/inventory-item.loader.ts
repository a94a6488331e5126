import { POLICY_TYPES } from '../../intune';
import { Capability, defineList, NodeKind, whereOneOf } from '../core';
import { wherePolicy } from '../policies';
import { InventoryItem } from './inventory-item.entity';
import { inventoryItemOrdering, type InventoryItemListArgs } from './inventory-item.type';

export const inventoryItems = new NodeKind({
  entity: InventoryItem,
  capability: Capability.READ_POLICIES,
});

export const inventoryOfTenant = defineList<InventoryItem, InventoryItemListArgs>({
  parentColumn: 'inventoryItem.tenantId',
  order: ({ orderBy }) => inventoryItemOrdering.resolve(orderBy),
  query(context, { filter }) {
    const query = wherePolicy(inventoryItems.visible(context), 'inventoryItem', filter);
    whereOneOf(query, 'inventoryItem.platform', filter?.platforms);
    if (filter?.categories?.length) {
      const types = POLICY_TYPES.filter((type) => filter.categories?.includes(type.category));
      query.andWhere('inventoryItem.policyType = ANY(:keys)', {
        keys: types.map(({ key }) => key),
      });
    }
    return query.andWhere(`inventoryItem.goneAt IS ${filter?.isGone ? 'NOT NULL' : 'NULL'}`);
  },
});
