import type { GraphQLResolveInfo } from 'graphql';
import { ArgsType, Directive, Field, Info, InputType, Int, ObjectType, Root } from 'type-graphql';
import type { SortKey, SortOrder } from '../../../platform/paging/keyset';
import {
  DEFAULT_PAGE_SIZE,
  MAX_PAGE_SIZE,
  type Connection,
  type Edge,
  type PageRequest,
} from '../../../platform/paging/page';
import { defineEnum } from './enums';
import { selectedProperties } from './selected-properties';

@Directive('@shareable')
@ObjectType({ description: 'Where a page stands in its list.' })
export class PageInfo {
  @Field(() => Boolean, { description: 'Whether the list goes on after this page.' })
  hasNextPage!: boolean;

  @Field(() => Boolean, { description: 'Whether the list has entries before this page.' })
  hasPreviousPage!: boolean;

  @Field(() => String, { nullable: true, description: 'Pass as `before` for the previous page.' })
  startCursor!: string | null;

  @Field(() => String, { nullable: true, description: 'Pass as `after` for the next page.' })
  endCursor!: string | null;
}

@ArgsType()
export class PageArgs implements PageRequest {
  @Field(() => Int, {
    nullable: true,
    description: `How many from the start: at most ${MAX_PAGE_SIZE}, and ${DEFAULT_PAGE_SIZE} if not given.`,
  })
  first?: number | null;

  @Field(() => String, { nullable: true, description: 'Start after this cursor.' })
  after?: string | null;

  @Field(() => Int, {
    nullable: true,
    description: `How many from the end: at most ${MAX_PAGE_SIZE}.`,
  })
  last?: number | null;

  @Field(() => String, { nullable: true, description: 'End before this cursor.' })
  before?: string | null;
}

const connections = new Map<unknown, new () => object>();

/** `<Type>Connection`, declared on first use with its edge. Resolve such a field with `defineList`. */
export function connectionOf<Row extends object>(type: new () => Row): new () => object {
  const connection = connections.get(type) ?? declareConnection(type);
  connections.set(type, connection);
  return connection;
}

function declareConnection<Row extends object>(type: new () => Row): new () => object {
  @ObjectType(`${type.name}Edge`, { description: `One \`${type.name}\` with its place in a list.` })
  class EdgeType {
    @Field(() => String, { description: 'Pass as `after` or `before`, with the same order.' })
    cursor(@Root() edge: Edge<Row>): string {
      return edge.cursor();
    }

    @Field(() => type, { description: 'The entry.' })
    node!: object;
  }

  @ObjectType(`${type.name}Connection`, { description: `A page of a list of \`${type.name}\`.` })
  class ConnectionType {
    @Field(() => [EdgeType], { description: 'The entries of this page, with their cursors.' })
    async edges(@Root() list: Connection<Row>): Promise<Edge<Row>[]> {
      return (await list.page()).edges;
    }

    @Field(() => [type], { description: 'The entries of this page.' })
    async nodes(@Root() list: Connection<Row>, @Info() info: GraphQLResolveInfo): Promise<Row[]> {
      return (await list.page(selectedProperties(info))).edges.map((edge) => edge.node);
    }

    @Field(() => PageInfo, { description: 'How to get the neighbouring pages.' })
    async pageInfo(@Root() list: Connection<Row>): Promise<PageInfo> {
      const { edges, hasNextPage, hasPreviousPage } = await list.page([]);
      const startCursor = edges[0]?.cursor() ?? null;
      const endCursor = edges.at(-1)?.cursor() ?? null;
      return { hasNextPage, hasPreviousPage, startCursor, endCursor };
    }

    @Field(() => Int, { description: 'How many entries match, on all pages.' })
    totalCount(@Root() list: Connection<Row>): Promise<number> {
      return list.count();
    }
  }
  return ConnectionType;
}

export enum OrderDirection {
  ASC = 'ASC',
  DESC = 'DESC',
}

defineEnum(OrderDirection, 'OrderDirection', 'Which way a list runs.', {
  ASC: 'Smallest, earliest or A first.',
  DESC: 'Largest, latest or Z first.',
});

export interface OrderChoice {
  field: string;
  direction?: OrderDirection | null;
}

export interface OrderField {
  description: string;
  keys: readonly SortKey[];
  /** The direction when none is asked for. */
  descending?: boolean;
}

export interface Ordering {
  /** The `<Type>Order` input, for a list's `orderBy` argument. */
  input: new () => OrderChoice;
  /** The `<Type>OrderField` enum. */
  fields: Record<string, string>;
  resolve(choice: OrderChoice | null | undefined): SortOrder;
}

/** Declares `<Type>Order` and `<Type>OrderField`. The first field is the list's default. */
export function orderingOf(type: { name: string }, fields: Record<string, OrderField>): Ordering {
  const entries = Object.entries(fields);
  const names = Object.fromEntries(entries.map(([name]) => [name, name]));
  const descriptions = entries.map(([name, field]) => [name, field.description] as const);
  defineEnum(
    names,
    `${type.name}OrderField`,
    `What a list of \`${type.name}\` can be ordered by. The default is \`${entries[0]?.[0]}\`.`,
    Object.fromEntries(descriptions),
  );

  @InputType(`${type.name}Order`, { description: `The order of a list of \`${type.name}\`.` })
  class OrderInput implements OrderChoice {
    @Field(() => names, { description: 'What to order by.' })
    field!: string;

    @Field(() => OrderDirection, {
      nullable: true,
      description: "Which way. If not given, the way that the field's description names.",
    })
    direction?: OrderDirection | null;
  }

  return {
    input: OrderInput,
    fields: names,
    resolve(choice) {
      const entry = entries.find(([name]) => !choice || name === choice.field);
      if (!entry) throw new Error(`${type.name} lists have no such order.`);
      const [name, { keys, descending = false }] = entry;
      const reversed = choice?.direction ? choice.direction === OrderDirection.DESC : descending;
      return { name: `${type.name}.${name}`, keys, descending: reversed };
    },
  };
}

export function newestFirst(column: string, description: string): OrderField {
  return {
    description: `${description}, newest first.`,
    keys: [{ sql: column, type: 'timestamptz' }],
    descending: true,
  };
}

export function byName(column: string): OrderField {
  return {
    description: 'By name, A first, whatever its case.',
    keys: [{ sql: `lower(${column})`, type: 'text' }],
  };
}
