import { z } from 'zod';
import { InputError, UserErrorCode } from './errors';

export const MAX_NAME_LENGTH = 200;

export const nameSchema = z
  .string('must be given')
  .trim()
  .min(1, 'must not be empty')
  .max(MAX_NAME_LENGTH, `must be at most ${MAX_NAME_LENGTH} characters`)
  .regex(/^\P{Cc}*$/u, 'must not contain control characters');

export const guidSchema = z
  .string()
  .trim()
  .toLowerCase()
  .pipe(z.guid('must be a GUID, such as 01234567-89ab-cdef-0123-456789abcdef'));

/** Validates and normalises an input. Messages in the schema continue the field's name. */
export function parseInput<Output>(schema: z.ZodType<Output>, input: unknown): Output {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  throw new InputError(
    result.error.issues.map((issue) => ({
      code: UserErrorCode.INVALID,
      field: issue.path.map(String),
      message: `${issue.path.join('.') || 'The input'} ${issue.message}.`,
    })),
  );
}
