import type { SelectQueryBuilder } from 'typeorm';
import type { EntityClass } from '../../platform/database/rows';
import { refusal, UserErrorCode } from '../../platform/errors';
import { fromGlobalId, toGlobalId } from '../../platform/ids';
import type { Capability } from './capability';
import type { Context } from './context';
import { defineLoader, oneEach, type Loader } from './loader';

export interface NodeRow {
  id: string;
  workspaceId?: string | null;
}

export interface NodeDefinition<Row extends NodeRow> {
  /** Both the table and the GraphQL type, which takes the class's name. */
  entity: EntityClass<Row>;
  /** Needed to read one, in the row's workspace. Without it, being in scope is enough. */
  capability?: Capability;
  /** Narrows a query to the caller's scope. The default keeps the caller's tenants' rows. */
  restrict?: (query: SelectQueryBuilder<Row>, context: Context) => SelectQueryBuilder<Row>;
}

/**
 * The one way to read records of a `Node` type on a caller's behalf. Root fields, relations,
 * mutations, `node` and `_entities` all come through here, so none can see more than another.
 */
export class NodeKind<Row extends NodeRow> {
  readonly typeName: string;
  readonly entity: EntityClass<Row>;
  readonly capability: Capability | undefined;
  /** What queries from `visible` call the table: `backupSet` for `BackupSet`. */
  readonly alias: string;

  /** Null when out of scope. Leaves the capability to the caller: for summaries and rules. */
  readonly peek: Loader<Row | null> = defineLoader(async (context, ids) => {
    const query = this.visible(context).andWhere(`${this.alias}.id = ANY(:ids)`, { ids });
    return oneEach(ids, await query.getMany(), (row) => row.id);
  });

  constructor(private readonly definition: NodeDefinition<Row>) {
    this.entity = definition.entity;
    this.capability = definition.capability;
    this.typeName = definition.entity.name;
    this.alias = this.typeName.replace(/^./, (letter) => letter.toLowerCase());
  }

  /** The rows in the caller's scope. Narrow it with `andWhere`: `where` would drop the scope. */
  visible(context: Context): SelectQueryBuilder<Row> {
    const query = context.db.createQueryBuilder(this.entity, this.alias);
    return this.definition.restrict?.(query, context) ?? context.scope.restrictToTenants(query);
  }

  /** Null when out of scope; FORBIDDEN when in scope without the capability. */
  async load(context: Context, id: string | null): Promise<Row | null> {
    const row = id === null ? null : await this.peek(context, id);
    if (row && this.capability) context.scope.require(this.capability, workspaceIdOf(row));
    return row;
  }

  /** For a relation that a foreign key and the scope of its owner guarantee. */
  async loadExisting(context: Context, id: string): Promise<Row> {
    const row = await this.load(context, id);
    if (!row) throw new Error(`${this.typeName} ${id} is missing or out of scope.`);
    return row;
  }

  /** For a query's `id` argument. */
  find(context: Context, globalId: string): Promise<Row | null> {
    return this.load(context, this.localId(globalId));
  }

  /** For a mutation's id field. Out of scope and nonexistent are the same NOT_FOUND. */
  async require(context: Context, globalId: string, field: string): Promise<Row> {
    const row = await this.load(context, this.localId(globalId, field));
    if (row) return row;
    const noun = this.typeName.replace(/(?<=.)[A-Z]/g, ' $&').toLowerCase();
    throw refusal(UserErrorCode.NOT_FOUND, field, `No such ${noun} was found.`);
  }

  globalId(id: string): string {
    return toGlobalId(this.typeName, id);
  }

  /** Null for the id of another type; an input error for what is no id at all. */
  localId(globalId: string, field: string | null = null): string | null {
    const { typeName, id } = parseGlobalId(globalId, field);
    return typeName === this.typeName ? id : null;
  }
}

/** A node kind as code that handles every kind sees it. */
export interface AnyNodeKind {
  readonly typeName: string;
  readonly entity: EntityClass<NodeRow>;
  readonly capability: Capability | undefined;
  find(context: Context, globalId: string): Promise<NodeRow | null>;
  require(context: Context, globalId: string, field: string): Promise<NodeRow>;
}

export function parseGlobalId(
  globalId: string,
  field: string | null = null,
): { typeName: string; id: string } {
  const parsed = fromGlobalId(globalId);
  if (parsed) return parsed;
  throw refusal(UserErrorCode.INVALID, field, 'That is not an id that this API gave out.');
}

/** A workspace is the one record that is its own workspace. */
export function workspaceIdOf(row: NodeRow): string {
  return row.workspaceId ?? row.id;
}
