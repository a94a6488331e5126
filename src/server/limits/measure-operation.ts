import {
  getNamedType,
  getNullableType,
  isListType,
  isInterfaceType,
  isObjectType,
  Kind,
  valueFromASTUntyped,
} from 'graphql';
import type {
  DocumentNode,
  ExecutableDefinitionNode,
  FieldNode,
  FragmentDefinitionNode,
  GraphQLNamedType,
  GraphQLOutputType,
  GraphQLSchema,
  SelectionNode,
  SelectionSetNode,
} from 'graphql';
import { Json } from '../../modules/core';
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from '../../platform/paging/page';

export interface Measure {
  depth: number;
  aliases: number;
  /** Selected fields, with a fragment's counted wherever it is spread. */
  fields: number;
  /** How many objects the answer could hold if every page were full. Heavy fields count extra. */
  cost: number;
}

type Variables = Record<string, unknown>;

const NOTHING: Measure = { depth: 0, aliases: 0, fields: 0, cost: 0 };
const PAGE_FIELDS = ['nodes', 'edges'];

const USUAL_LIST_LENGTH = 10;

/** A list without pages multiplies too. One of records is taken to be as long as a page can be. */
function assumedLength(type: GraphQLOutputType | undefined): number {
  if (!type || !isListType(getNullableType(type))) return 1;
  const entry = getNamedType(type);
  return isObjectType(entry) && 'id' in entry.getFields() ? MAX_PAGE_SIZE : USUAL_LIST_LENGTH;
}

const HEAVY_FIELD_COST = 4;

const carriers = new WeakMap<GraphQLNamedType, boolean>();

/** A record's JSON, a diff, and whatever carries JSON without being a record, such as changes. */
function extraCost(type: GraphQLOutputType | undefined, isOfRecord: boolean): number {
  const named = getNamedType(type);
  if (!isObjectType(named)) return named?.name === Json.name && isOfRecord ? HEAVY_FIELD_COST : 0;
  const fields = named.getFields();
  if ('id' in fields) return 0;
  const isHeavy =
    carriers.get(named) ??
    (/^(Settings|BackupSet)Diff$/.test(named.name) ||
      Object.values(fields).some((field) => getNamedType(field.type).name === Json.name));
  carriers.set(named, isHeavy);
  return isHeavy ? HEAVY_FIELD_COST : 0;
}

function together(a: Measure, b: Measure): Measure {
  return {
    depth: Math.max(a.depth, b.depth),
    aliases: a.aliases + b.aliases,
    fields: a.fields + b.fields,
    cost: a.cost + b.cost,
  };
}

/** Runs before validation, so it copes with unknown fields and with fragments that form a cycle. */
export function measureOperation(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: ExecutableDefinitionNode,
  given: Variables,
): Measure {
  const variables = { ...defaultsOf(operation), ...given };
  const fragments = new Map(
    document.definitions
      .filter((node): node is FragmentDefinitionNode => node.kind === Kind.FRAGMENT_DEFINITION)
      .map((fragment) => [fragment.name.value, fragment]),
  );
  // Without this, fragments that each spread the next twice would take exponential time.
  const measuredFragments = new Map<string, Measure>();

  type Parent = GraphQLNamedType | undefined;

  function ofSet(set: SelectionSetNode, parent: Parent, pageSize: number): Measure {
    return set.selections
      .map((node) => ofSelection(node, parent, pageSize))
      .reduce(together, NOTHING);
  }

  function ofSelection(node: SelectionNode, parent: Parent, pageSize: number): Measure {
    if (node.kind === Kind.FIELD) return ofField(node, parent, pageSize);
    if (node.kind === Kind.INLINE_FRAGMENT) {
      const type = node.typeCondition ? schema.getType(node.typeCondition.name.value) : parent;
      return ofSet(node.selectionSet, type, pageSize);
    }
    const fragment = fragments.get(node.name.value);
    const key = `${node.name.value} ${pageSize}`;
    if (fragment && !measuredFragments.has(key)) {
      measuredFragments.set(key, NOTHING);
      const type = schema.getType(fragment.typeCondition.name.value);
      measuredFragments.set(key, ofSet(fragment.selectionSet, type, pageSize));
    }
    return measuredFragments.get(key) ?? NOTHING;
  }

  function ofField(node: FieldNode, parent: Parent, pageSize: number): Measure {
    const aliases = node.alias ? 1 : 0;
    const siblings = isObjectType(parent) || isInterfaceType(parent) ? parent.getFields() : {};
    const field = Object.hasOwn(siblings, node.name.value) ? siblings[node.name.value] : undefined;
    const extra = extraCost(field?.type, 'id' in siblings);
    if (!node.selectionSet) return { depth: 1, aliases, fields: 1, cost: extra };

    const args = argumentsOf(node, variables);
    const isPaged = field?.args.some(({ name }) => name === 'first');
    const below = ofSet(node.selectionSet, getNamedType(field?.type), isPaged ? sizeOf(args) : 1);
    const keys = args.ids ?? args.representations;
    const entries = PAGE_FIELDS.includes(node.name.value) ? pageSize : assumedLength(field?.type);
    return {
      depth: below.depth + 1,
      aliases: below.aliases + aliases,
      fields: below.fields + 1,
      cost: extra + (Array.isArray(keys) ? keys.length : entries) * (1 + below.cost),
    };
  }

  // A fragment's cost counts where it is spread. Its size counts even if it never is.
  return operation.kind === Kind.FRAGMENT_DEFINITION
    ? { ...ofSet(operation.selectionSet, undefined, 1), cost: 0 }
    : ofSet(operation.selectionSet, schema.getRootType(operation.operation) ?? undefined, 1);
}

function sizeOf({ first, last }: Variables): number {
  const size = Number(first ?? last ?? DEFAULT_PAGE_SIZE);
  // The list itself refuses any other size, with a clearer message.
  return size >= 0 && size <= MAX_PAGE_SIZE ? size : 0;
}

function argumentsOf(node: FieldNode, variables: Variables): Variables {
  return Object.fromEntries(
    (node.arguments ?? []).map(({ name, value }) => [
      name.value,
      valueFromASTUntyped(value, variables),
    ]),
  );
}

function defaultsOf({ variableDefinitions = [] }: ExecutableDefinitionNode): Variables {
  return Object.fromEntries(
    variableDefinitions.map(({ variable, defaultValue }) => [
      variable.name.value,
      defaultValue && valueFromASTUntyped(defaultValue),
    ]),
  );
}
