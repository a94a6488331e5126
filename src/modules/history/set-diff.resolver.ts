import { Args, Ctx, FieldResolver, Query, Resolver, Root } from 'type-graphql';
import { decodeCursor, encodeCursor } from '../../platform/paging/cursor';
import { toPage, windowOf, type Connection, type PageRequest } from '../../platform/paging/page';
import { backupSets } from '../backups';
import { perRequest, type Context } from '../core';
import { DiffArgs } from './diff-args.type';
import { diffBackupSets } from './diff-backup-sets';
import { BackupSetDiff, PolicyDiffConnection, PolicyDiffListArgs } from './set-diff.type';
import type { PolicyDiff } from './set-diff.type';

const ORDER = 'PolicyDiff.position';

@Resolver(() => BackupSetDiff)
export class SetDiffResolver {
  @Query(() => BackupSetDiff, {
    nullable: true,
    description: 'Compares two backup sets. Null if either is out of scope. Needs `READ_BACKUPS`.',
  })
  async backupSetDiff(
    @Args() { beforeId, afterId }: DiffArgs,
    @Ctx() context: Context,
  ): Promise<BackupSetDiff | null> {
    const before = await backupSets.find(context, beforeId);
    const after = await backupSets.find(context, afterId);
    if (!before || !after) return null;
    const key = `backupSetDiff/${before.id}/${after.id}`;
    return perRequest(context, key, () => diffBackupSets(context, before, after));
  }

  @FieldResolver(() => PolicyDiffConnection, {
    description: 'The policies that are not known to be the same, by type and name.',
  })
  policies(@Root() diff: BackupSetDiff, @Args() args: PolicyDiffListArgs): Connection<PolicyDiff> {
    const kinds = args.filter?.kinds;
    return connectionOver(
      diff.differences,
      args,
      ({ kind }) => !kinds?.length || kinds.includes(kind),
    );
  }
}

/** Backup sets never change, so a position in their diff is a stable cursor. */
function connectionOver<Entry>(
  entries: readonly Entry[],
  request: PageRequest,
  isWanted: (entry: Entry) => boolean,
): Connection<Entry> {
  const window = windowOf(request);
  const positionOf = (cursor: string): number => Number(decodeCursor(cursor, ORDER, ['int'])[0]);
  const from = window.after === null ? -1 : positionOf(window.after);
  const to = window.before === null ? entries.length : positionOf(window.before);
  const edges = entries.flatMap((node, position) =>
    position > from && position < to && isWanted(node)
      ? [{ node, cursor: (): string => encodeCursor(ORDER, [position]) }]
      : [],
  );
  const page = toPage(window.backward ? edges.reverse() : edges, window);
  return {
    page: () => Promise.resolve(page),
    count: () => Promise.resolve(entries.filter(isWanted).length),
  };
}
