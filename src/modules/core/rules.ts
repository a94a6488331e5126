import { allow, rule } from 'graphql-shield';
import { ApiError, InputError, unauthenticated } from '../../platform/errors';
import type { Capability } from './capability';
import type { Context } from './context';
import { workspaceIdOf, type AnyNodeKind, type NodeRow } from './node-kind';

export type Rule = ReturnType<ReturnType<typeof rule>>;

/**
 * Shield rules by type and field. `*` stands for the fields that a type's own class declares; a
 * field that a resolver adds always needs a rule of its own.
 */
export type Permissions = Record<string, Record<string, Rule>>;

/** Whoever reached the parent may read this. It costs nothing at run time. */
export const open: Rule = allow as unknown as Rule;

/** A rule that passes unless `check` throws. */
export function guard<Parent, Args>(
  check: (parent: Parent, args: Args, context: Context) => Promise<unknown> | void,
): Rule {
  return rule({ cache: 'no_cache' })(async (parent: Parent, args: Args, context: Context) => {
    if (!context.caller) return unauthenticated();
    try {
      await check(parent, args, context);
      return true;
    } catch (error) {
      // Shield turns a thrown error into a bare denial, but passes on one that is returned.
      if (error instanceof ApiError || error instanceof InputError) return error;
      return error instanceof Error ? error : new Error(String(error));
    }
  });
}

export const signedIn: Rule = guard(() => undefined);

/** The caller has the capability in the parent's workspace. */
export function can(capability: Capability): Rule {
  return guard((parent: NodeRow, _args, context) =>
    context.scope.require(capability, workspaceIdOf(parent)),
  );
}

/** For a root field that takes `id`: passes unless the record is in scope and forbidden. */
export function canRead(kind: AnyNodeKind): Rule {
  return guard((_parent, { id }: { id: string }, context) => kind.find(context, id));
}

/** For a mutation: the record that `input[field]` names is in scope, with the capability. */
export function canOn(kind: AnyNodeKind, field: string, capability: Capability): Rule {
  return guard(async (_parent, { input }: { input: Record<string, string> }, context) => {
    const row = await kind.require(context, input[field] ?? '', field);
    context.scope.require(capability, workspaceIdOf(row));
  });
}

/** Opens the declared fields of types that can be reached through guarded fields only. */
export function openTypes(...types: { name: string }[]): Permissions {
  return Object.fromEntries(types.map((type) => [type.name, { '*': open }]));
}

/** Opens a node type's connection and edge. */
export function openConnections(...nodeTypes: { name: string }[]): Permissions {
  return openTypes(
    ...nodeTypes.flatMap(({ name }) => [{ name: `${name}Connection` }, { name: `${name}Edge` }]),
  );
}
