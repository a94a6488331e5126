import { z } from 'zod';
import { refusal, UserErrorCode } from '../errors';

export type SortKeyType = 'timestamptz' | 'text' | 'int' | 'uuid';
export type CursorValue = string | number;

/** What PostgreSQL will accept for each type, so that a forged cursor is an input error. */
const VALUE_SCHEMAS: Record<SortKeyType, z.ZodType<CursorValue>> = {
  timestamptz: z.iso.datetime().refine((text) => !text.startsWith('0000')),
  text: z.string().refine((text) => !text.includes('\0')),
  int: z.int32(),
  uuid: z.guid(),
};

/** `orderName` ties a cursor to the order that it was made in. */
export function encodeCursor(orderName: string, values: readonly (CursorValue | Date)[]): string {
  return Buffer.from(JSON.stringify([orderName, ...values])).toString('base64url');
}

export function decodeCursor(
  cursor: string,
  orderName: string,
  types: readonly SortKeyType[],
): CursorValue[] {
  const schema = z.tuple([z.literal(orderName), ...types.map((type) => VALUE_SCHEMAS[type])]);
  try {
    return schema.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString())).slice(1);
  } catch {
    throw refusal(UserErrorCode.INVALID, null, 'The cursor is not one of this list in this order.');
  }
}
