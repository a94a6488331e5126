import { Capability, defineList, defineLoader, latestFirst, NodeKind } from '../../core';
import { oneEach, whereOneOf, type List } from '../../core';
import { FindingException, FindingExceptionStatus } from './exception.entity';
import type { FindingExceptionListArgs } from './exception.type';

export const findingExceptions = new NodeKind({
  entity: FindingException,
  capability: Capability.READ_FINDINGS,
});

function exceptionsBy(
  parent: keyof FindingException,
): List<FindingException, FindingExceptionListArgs> {
  return defineList({
    parentColumn: `findingException.${parent}`,
    order: () => latestFirst('findingException.requestedAt'),
    query(context, { filter }) {
      const query = findingExceptions.visible(context);
      whereOneOf(query, 'findingException.status', filter?.statuses);
      return query;
    },
  });
}

export const exceptionsOfFinding = exceptionsBy('findingId');
export const exceptionsOfWorkspace = exceptionsBy('workspaceId');

export const approvedExceptionOf = defineLoader(async (context, findingIds) => {
  const rows = await findingExceptions
    .visible(context)
    .andWhere({ status: FindingExceptionStatus.APPROVED })
    .andWhere('findingException.findingId = ANY(:findingIds)', { findingIds })
    .getMany();
  return oneEach(findingIds, rows, (exception) => exception.findingId);
});
