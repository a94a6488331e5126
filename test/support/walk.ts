// Reads all that a caller can reach, by following every field of the schema from the viewer on.
import { getNamedType, isAbstractType, isLeafType, isNonNullType, isObjectType } from 'graphql';
import type { GraphQLField, GraphQLNamedType, GraphQLObjectType, GraphQLSchema } from 'graphql';
import { fromGlobalId } from '../../src/platform/ids';
import type { ApiClient } from './client';

const RECORDS_PER_TYPE = 3;
const PAGE_SIZE = 10;
/** Below the server's limit on the fields of an operation. */
const WORDS_PER_QUERY = 900;
const SEARCH_TEXT = 'lock';

type Field = GraphQLField<unknown, unknown>;

export class Walk {
  /** The records that were reached, by type. */
  readonly reached = new Map<string, Set<string>>();
  readonly queries: string[] = [];
  readonly answers: Awaited<ReturnType<ApiClient['send']>>[] = [];

  private constructor(private readonly schema: GraphQLSchema) {}

  static async of(schema: GraphQLSchema, client: ApiClient) {
    const walk = new Walk(schema);
    const opened = new Set<string>();
    for (let round = ['{ viewer { __typename id } }']; round.length > 0;) {
      const answers = await Promise.all(round.map((query) => client.send(query)));
      walk.queries.push(...round);
      walk.answers.push(...answers);
      JSON.stringify(answers, (_key, value) => walk.note(value));
      round = [...walk.reached].flatMap(([typeName, ids]) => {
        const fresh = [...ids].slice(0, RECORDS_PER_TYPE).filter((id) => !opened.has(id));
        for (const id of fresh) opened.add(id);
        return fresh.length > 0 ? walk.queriesFor(typeName, fresh) : [];
      });
    }
    return walk;
  }

  private note(value: { __typename?: string; id?: string } | null) {
    if (!value?.__typename || !value.id) return value;
    const { typeName } = fromGlobalId(value.id)!;
    this.reached.set(typeName, (this.reached.get(typeName) ?? new Set<string>()).add(value.id));
    return value;
  }

  private queriesFor(typeName: string, ids: string[]) {
    const fields = this.fieldsOf(this.schema.getType(typeName) as GraphQLObjectType, []);
    return within(`... on ${typeName}`, fields).map(
      (part) => `{ nodes(ids: ${JSON.stringify(ids)}) { ${part} } }`,
    );
  }

  private fieldsOf(type: GraphQLObjectType, above: GraphQLNamedType[]): string[] {
    return Object.values(type.getFields()).flatMap((field) => {
      const result = getNamedType(field.type);
      const call = callOf(field);
      if (!call || above.includes(result) || field.name === 'edges') return [];
      return isLeafType(result) ? call : within(call, this.inside(result, [...above, type]));
    });
  }

  /** A value is read whole. A record is only noted, and opened in a later round. */
  private inside(type: GraphQLNamedType, above: GraphQLNamedType[]): string[] {
    if (isAbstractType(type)) {
      const kinds = this.schema.getPossibleTypes(type);
      return kinds.flatMap((kind) => within(`... on ${kind}`, this.inside(kind, above)));
    }
    if (!isObjectType(type)) throw new Error(`${type} has no fields.`);
    const isRecord = type.getInterfaces().some(({ name }) => name === 'Node');
    return isRecord ? ['__typename id'] : this.fieldsOf(type, above);
  }
}

/** Repeats the parent as often as it takes to keep each selection small enough for one query. */
function within(parent: string, selections: string[]) {
  const parts: string[] = [];
  for (const selection of selections) {
    const joined = `${parts.at(-1)} ${selection}`;
    const fits = parts.length > 0 && joined.match(/\w+/g)!.length <= WORDS_PER_QUERY;
    if (fits) parts[parts.length - 1] = joined;
    else parts.push(selection);
  }
  return parts.map((part) => `${parent} { ${part} }`);
}

/** Null for a field that needs more than a text to search for. */
function callOf({ name, args }: Field) {
  const required = args.filter((arg) => isNonNullType(arg.type) && arg.defaultValue === undefined);
  if (required.some((arg) => String(arg.type) !== 'String!')) return null;
  const given = required.map((arg) => `${arg.name}: "${SEARCH_TEXT}"`);
  if (args.some((arg) => arg.name === 'first')) given.push(`first: ${PAGE_SIZE}`);
  return given.length > 0 ? `${name}(${given.join(', ')})` : name;
}
