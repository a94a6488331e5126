import {
  Capability,
  defineHeavyLoader,
  defineList,
  NodeKind,
  oneEach,
  whereOneOf,
} from '../../core';
import { wherePolicy } from '../../policies';
import { RestoreItem } from './restore-item.entity';
import { restoreItemOrdering, type RestoreItemListArgs } from './restore-item.type';

export const restoreItems = new NodeKind({
  entity: RestoreItem,
  capability: Capability.READ_RESTORES,
  restrict: (query, { scope }) =>
    scope.restrictToTenants(scope.restrictToTenants(query), 'audienceTenantId'),
});

export const itemsOfRestore = defineList<RestoreItem, RestoreItemListArgs>({
  parentColumn: 'restoreItem.restoreRunId',
  order: ({ orderBy }) => restoreItemOrdering.resolve(orderBy),
  query(context, { filter }) {
    const query = wherePolicy(restoreItems.visible(context), 'restoreItem', filter);
    whereOneOf(query, 'restoreItem.action', filter?.actions);
    whereOneOf(query, 'restoreItem.outcome', filter?.outcomes);
    whereOneOf(query, 'restoreItem.verification', filter?.verifications);
    if (filter?.isBlocked == null) return query;
    return query.andWhere('restoreItem.isBlocked = :isBlocked', { isBlocked: filter.isBlocked });
  },
});

/** The items with their diffs, which lists leave unread. */
export const withChanges = defineHeavyLoader(
  RestoreItem,
  ['storedChanges', 'storedRemainingChanges'],
  async (context, ids) => {
    const items = await restoreItems
      .visible(context)
      .addSelect(['restoreItem.storedChanges', 'restoreItem.storedRemainingChanges'])
      .andWhere('restoreItem.id = ANY(:ids)', { ids })
      .getMany();
    return oneEach(ids, items, (item) => item.id);
  },
);
