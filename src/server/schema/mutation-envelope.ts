import type { IMiddlewareFunction } from 'graphql-middleware';
import { loadCaller } from '../../modules/access';
import { Scope, type Context, type UserError } from '../../modules/core';
import { InputError } from '../../platform/errors';

/** Gives every mutation its `userErrors`, and lets what follows it see what it changed. */
export const mutationEnvelope: IMiddlewareFunction<unknown, Context> = async (
  resolve,
  parent,
  args,
  context,
  info,
) => {
  let result: unknown;
  try {
    result = await resolve(parent, args, context, info);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    result = error;
  }
  // Shield returns errors instead of throwing them.
  if (result instanceof InputError) return { userErrors: userErrorsOf(result) };
  if (result instanceof Error) throw result;

  context.loaders.clear();
  const caller = context.caller && (await loadCaller(context, context.caller.userId));
  context.scope = new Scope(caller?.grants ?? []);
  return { ...(result as object), userErrors: [] };
};

function userErrorsOf({ problems }: InputError): UserError[] {
  return problems.map(({ code, field, message }) => ({
    code,
    message,
    field: field.length > 0 ? ['input', ...field] : null,
  }));
}
