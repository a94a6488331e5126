import { getNamedType, isObjectType, Kind } from 'graphql';
import type { FieldNode, GraphQLResolveInfo, SelectionNode } from 'graphql';

/** By the nodes of a field, which every parent in a list shares. */
const known = new WeakMap<readonly FieldNode[], string[] | undefined>();

/**
 * The properties that a query reads of the objects that a field returns. Undefined if it selects a
 * field with a resolver or a rule, which may read any of them.
 */
export function selectedProperties(info: GraphQLResolveInfo): string[] | undefined {
  if (!known.has(info.fieldNodes)) known.set(info.fieldNodes, propertiesBelow(info));
  return known.get(info.fieldNodes);
}

function propertiesBelow(info: GraphQLResolveInfo): string[] | undefined {
  const type = getNamedType(info.returnType);
  if (!isObjectType(type)) return undefined;
  const fields = type.getFields();
  const names = fieldsBelow(info.fieldNodes, info, new Set())
    .map((node) => node.name.value)
    .filter((name) => name !== '__typename' && name !== 'id');
  return names.some((name) => fields[name]?.resolve) ? undefined : names;
}

function fieldsBelow(
  parents: readonly { selectionSet?: { selections: readonly SelectionNode[] } }[],
  info: GraphQLResolveInfo,
  spread: Set<string>,
): FieldNode[] {
  return parents
    .flatMap((parent) => parent.selectionSet?.selections ?? [])
    .flatMap((node) => {
      if (node.kind === Kind.FIELD) return [node];
      if (node.kind === Kind.INLINE_FRAGMENT) return fieldsBelow([node], info, spread);
      const fragment = info.fragments[node.name.value];
      if (!fragment || spread.has(node.name.value)) return [];
      return fieldsBelow([fragment], info, spread.add(node.name.value));
    });
}
