import { Field, ID, InterfaceType } from 'type-graphql';

/** `id` holds the database id; the server turns it into the global one on the way out. */
@InterfaceType({
  description: 'A record with an identity, which `node` can fetch again.',
  resolveType: (row: object) => row.constructor.name,
})
export abstract class Node {
  @Field(() => ID, { description: 'Opaque, and unique across all types.' })
  id!: string;
}
