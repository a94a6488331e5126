import { defaultFieldResolver, getNamedType, getNullableType } from 'graphql';
import { isLeafType, isListType, isObjectType, Kind } from 'graphql';
import type { FormattedExecutionResult, GraphQLField, GraphQLResolveInfo } from 'graphql';
import type { GraphQLSchema, SelectionNode } from 'graphql';
import { AnswerBudget, Json, type Context } from '../../modules/core';
import { jsonSize } from './json-size';

type Meter = (value: unknown, budget: AnswerBudget, info: GraphQLResolveInfo) => unknown;

const MAX_BYTES = AnswerBudget.maxOf('answered');

/** Charges JSON values and lists as they resolve, so that an answer stops before it is built. */
export function meterAnswers(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    if (type.name.startsWith('__')) continue;
    const fields = type.getFields();
    for (const field of Object.values<GraphQLField<unknown, Context>>(fields)) {
      const named = getNamedType(field.type);
      const isList = isListType(getNullableType(field.type)) && !isLeafType(named);
      // A record's own lists are short, and a resolver would make its pages read every column.
      const isColumn = 'id' in fields && !field.resolve;
      if (named.name === Json.name) attach(field, meterJson);
      else if (isList && !isColumn) attach(field, meterList);
    }
  }
}

/** What to send instead of a result that is too large. Long names and aliases show only here. */
export function refusalOf(
  { data, errors }: { data?: unknown; errors?: unknown },
  context: Context,
): FormattedExecutionResult | undefined {
  const budget = AnswerBudget.of(context);
  if (!budget?.refusal && jsonSize([data, errors], MAX_BYTES) > MAX_BYTES)
    budget?.refuse('answered');
  if (!budget?.refusal) return undefined;
  const { message, extensions } = budget.refusal;
  return { data: null, errors: [{ message, extensions }] };
}

function attach(field: GraphQLField<unknown, Context>, meter: Meter): void {
  const { resolve = defaultFieldResolver } = field;
  field.resolve = (parent, args, context, info) => {
    const budget = AnswerBudget.of(context);
    if (budget?.refusal) throw budget.refusal;
    const result = resolve(parent, args, context, info);
    if (!budget) return result;
    return isPending(result)
      ? result.then((value) => meter(value, budget, info))
      : meter(result, budget, info);
  };
}

function isPending(result: unknown): result is PromiseLike<unknown> {
  return typeof (result as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}

const meterJson: Meter = (value, budget) => {
  if (!(value instanceof Error)) budget.spend('answered', jsonSize(value, MAX_BYTES));
  return value;
};

const meterList: Meter = (list, budget, info) => {
  if (!Array.isArray(list) || list.length === 0) return list;
  // `nodes` and `_entities` give a promise for each entry, which must not fail unheard meanwhile.
  if (list.some(isPending)) void Promise.allSettled(list);
  budget.spend('values', list.length * fieldsOfEntry(info));
  return budget.pause()?.then((): unknown => list) ?? list;
};

/** By the nodes of a field, which every parent in a list shares. */
const fieldCounts = new WeakMap<object, number>();

function fieldsOfEntry({ fieldNodes, fragments }: GraphQLResolveInfo): number {
  const count = (nodes: readonly SelectionNode[]): number =>
    nodes.reduce((sum, node) => {
      const owner = node.kind === Kind.FRAGMENT_SPREAD ? fragments[node.name.value] : node;
      return sum + Number(node.kind === Kind.FIELD) + count(owner?.selectionSet?.selections ?? []);
    }, 0);
  const fields = fieldCounts.get(fieldNodes) ?? count(fieldNodes);
  fieldCounts.set(fieldNodes, fields);
  return fields;
}
