import { z } from 'zod';
import { fromBase64Url } from '../base64url';
import { refusal, UserErrorCode } from '../errors';

export type SortKeyType = 'timestamptz' | 'text' | 'int' | 'uuid';
export type CursorValue = string | number;

/** What PostgreSQL will accept for each type, so that a forged cursor is an input error. */
const VALUE_SCHEMAS: Record<SortKeyType, z.ZodType<CursorValue>> = {
  timestamptz: z.iso.datetime().refine((text) => !/^0000|\.\d{7}/.test(text)),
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
    return schema.parse(JSON.parse(fromBase64Url(cursor)?.toString() ?? '')).slice(1);
  } catch {
    throw refusal(UserErrorCode.INVALID, null, 'The cursor is not one of this list in this order.');
  }
}
