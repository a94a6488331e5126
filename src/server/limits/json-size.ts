const NOT_ONE_BYTE_EACH = /[^ !#-[\]-~]/;

/** What was measured whole. A payload is measured when it is resolved, and not again at the end. */
const known = new WeakMap<object, number>();

/** About how many bytes a value takes as JSON, without writing it. Gives up once past `most`. */
export function jsonSize(value: unknown, most: number): number {
  const bytes = sizeOf(value, most);
  if (typeof value === 'object' && value !== null && bytes <= most) known.set(value, bytes);
  return bytes;
}

function sizeOf(value: unknown, most: number): number {
  if (typeof value === 'string') {
    return NOT_ONE_BYTE_EACH.test(value)
      ? Buffer.byteLength(JSON.stringify(value))
      : value.length + 2;
  }
  if (typeof value !== 'object' || value === null) return String(value).length;
  const measured = known.get(value);
  if (measured !== undefined) return measured;
  let bytes = 1;
  if (Array.isArray(value)) {
    for (const entry of value) {
      if ((bytes += 1 + sizeOf(entry, most - bytes)) > most) break;
    }
  } else {
    for (const key in value) {
      const entry = (value as Record<string, unknown>)[key];
      if ((bytes += key.length + 4 + sizeOf(entry, most - bytes)) > most) break;
    }
  }
  return bytes;
}
