import { isDeepStrictEqual } from 'node:util';
import { listed } from '../../platform/wording';

/**
 * Every field that differs, as `name from "A" to "B"`; empty if none does. It knows no field by
 * name, so it cannot miss a new one. The values of `sealed*` columns are left out.
 */
export function describeChanges<Row extends object>(before: Row, after: Row): string {
  const fields = Object.keys({ ...before, ...after }) as (keyof Row & string)[];
  return listed(
    fields
      .filter((field) => !isDeepStrictEqual(before[field], after[field]))
      .map((field) =>
        field.startsWith('sealed')
          ? field
          : `${field} from ${shown(before[field])} to ${shown(after[field])}`,
      ),
  );
}

function shown(value: unknown): string {
  return value == null ? 'none' : JSON.stringify(value);
}
