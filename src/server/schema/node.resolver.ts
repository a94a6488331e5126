import { Arg, Ctx, FieldResolver, ID, Query, Resolver, Root } from 'type-graphql';
import { guard, Node, open, parseGlobalId, signedIn } from '../../modules/core';
import type { Context, NodeRow, Permissions } from '../../modules/core';
import { Destination } from '../../modules/navigation';
import { refusal, UserErrorCode } from '../../platform/errors';
import { MAX_PAGE_SIZE } from '../../platform/paging/page';
import { nodeKinds } from '../modules';

async function findNode(context: Context, globalId: string): Promise<NodeRow | null> {
  return (await nodeKinds.get(parseGlobalId(globalId).typeName)?.find(context, globalId)) ?? null;
}

@Resolver(() => Destination)
export class NodeResolver {
  @Query(() => Node, { nullable: true, description: 'Any record, or null if out of scope.' })
  node(
    @Arg('id', () => ID, { description: "The record's id." }) id: string,
    @Ctx() context: Context,
  ): Promise<NodeRow | null> {
    return findNode(context, id);
  }

  @Query(() => [Node], {
    nullable: 'items',
    description: 'Records in the order of their ids, with null for each that is out of scope.',
  })
  nodes(
    @Arg('ids', () => [ID], { description: `At most ${MAX_PAGE_SIZE} ids.` }) ids: string[],
    @Ctx() context: Context,
  ): Promise<NodeRow | null>[] {
    if (ids.length > MAX_PAGE_SIZE) {
      throw refusal(UserErrorCode.LIMIT_EXCEEDED, null, `Ask for at most ${MAX_PAGE_SIZE} ids.`);
    }
    return ids.map((id) => findNode(context, id));
  }

  @FieldResolver(() => Node, { nullable: true, description: 'The record that `recordId` names.' })
  record(
    @Root() { recordId }: Destination,
    @Ctx() context: Context,
  ): Promise<NodeRow | null> | null {
    return recordId === null ? null : findNode(context, recordId);
  }
}

/** Apollo would answer an unknown type with an error that looks like the server's own. */
const namesKnownTypes = guard((_parent, { representations }: { representations: unknown[] }) => {
  const typeNames = representations.map(
    (key) => (Object(key) as { __typename?: string }).__typename,
  );
  if (typeNames.every((name) => name && nodeKinds.has(name))) return;
  throw refusal(
    UserErrorCode.INVALID,
    null,
    'Each representation needs the __typename of an entity.',
  );
});

/** Each kind's loader checks scope and capability, so these only ask for a caller. */
export const nodePermissions: Permissions = {
  Query: { node: signedIn, nodes: signedIn, _entities: namesKnownTypes, _service: open },
  _Service: { sdl: open },
  Destination: { record: open },
};
