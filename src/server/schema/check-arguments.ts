import { isObjectType, type GraphQLSchema } from 'graphql';
import type { IMiddlewareFunction } from 'graphql-middleware';
import { InputError, UserErrorCode } from '../../platform/errors';

const MAX_STRING_LENGTH = 20_000;
const MAX_LIST_ENTRIES = 10_000;
const MAX_FILTER_ENTRIES = 200;
const MAX_NESTING = 20;

/** Refuses text that PostgreSQL cannot store, on every field that takes arguments. */
export function argumentChecks(
  schema: GraphQLSchema,
): Record<string, Record<string, IMiddlewareFunction>> {
  const check: IMiddlewareFunction<unknown, unknown, { input?: unknown }> = (
    resolve,
    parent,
    args,
    context,
    info,
  ) => {
    checkValue(args.input ?? args, []);
    return resolve(parent, args, context, info) as Promise<unknown>;
  };

  const types = Object.values(schema.getTypeMap()).filter(isObjectType);
  return Object.fromEntries(
    types
      .filter((type) => !type.name.startsWith('__'))
      .map((type) => {
        const fields = Object.values(type.getFields()).filter((field) => field.args.length > 0);
        return [type.name, Object.fromEntries(fields.map((field) => [field.name, check]))];
      }),
  );
}

function checkValue(value: unknown, field: string[]): void {
  // A filter is checked again for each parent in a list, so it is held to less.
  const maxEntries = field[0] === 'filter' ? MAX_FILTER_ENTRIES : MAX_LIST_ENTRIES;
  if (field.length > MAX_NESTING || (Array.isArray(value) && value.length > maxEntries)) {
    const message = `${field.join('.')} is past ${maxEntries} entries or ${MAX_NESTING} levels.`;
    throw new InputError([{ code: UserErrorCode.LIMIT_EXCEEDED, field, message }]);
  }
  if (typeof value === 'object' && value !== null) {
    for (const [key, child] of Object.entries(value)) checkValue(child, [...field, key]);
  }
  if (typeof value !== 'string') return;
  if (value.length > MAX_STRING_LENGTH) {
    const message = `${field.join('.')} must be at most ${MAX_STRING_LENGTH} characters.`;
    throw new InputError([{ code: UserErrorCode.LIMIT_EXCEEDED, field, message }]);
  }
  if (/[\0\p{Cs}]/u.test(value)) {
    const message = `${field.join('.')} must not contain NUL or unpaired surrogates.`;
    throw new InputError([{ code: UserErrorCode.INVALID, field, message }]);
  }
}
