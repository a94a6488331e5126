import { byName, Capability, defineList, latestFirst, NodeKind, type PageArgs } from '../../core';
import { BaselineItem, BaselineSnapshot } from './snapshot.entity';

export const baselineSnapshots = new NodeKind({
  entity: BaselineSnapshot,
  capability: Capability.READ_BASELINES,
  restrict: (query, { scope }) => scope.restrictToWorkspaces(query),
});

export const snapshotsOfProfile = defineList<BaselineSnapshot, PageArgs>({
  parentColumn: 'baselineSnapshot.profileId',
  order: () => latestFirst('baselineSnapshot.createdAt'),
  query: (context) => baselineSnapshots.visible(context),
});

export const itemsOfSnapshot = defineList<BaselineItem, PageArgs>({
  parentColumn: 'item.snapshotId',
  order: () => ({ name: 'BaselineItem', keys: byName('item.displayName').keys, descending: false }),
  query: ({ db, scope }) => scope.restrictToWorkspaces(db.createQueryBuilder(BaselineItem, 'item')),
});
