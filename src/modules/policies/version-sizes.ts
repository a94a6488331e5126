import type { Context } from '../core';

const MB = 1024 * 1024;
const BYTES_PER_CHUNK = 8 * MB;
const VERSIONS_PER_CHUNK = 50;

/** How much each version takes once it is read, by id. A damaged one is never read. */
export async function sizesOfVersions(
  { db }: Context,
  ids: readonly string[],
): Promise<Map<string, number>> {
  const rows = await db.query<{ id: string; bytes: number }[]>(
    `SELECT id, octet_length(concat(payload, assignments)) + coalesce(octet_length(sealed_secrets), 0) AS bytes
     FROM policy_versions WHERE id = ANY($1) AND damage IS NULL`,
    [ids],
  );
  return new Map(rows.map(({ id, bytes }) => [id, bytes]));
}

/** Splits work on versions into chunks that fit in memory, as one script can be 20 MB. */
export async function chunksToRead<Item>(
  context: Context,
  items: readonly Item[],
  versionIdsOf: (item: Item) => string[],
): Promise<Item[][]> {
  if (items.length === 0) return [];
  const sizes = await sizesOfVersions(context, items.flatMap(versionIdsOf));
  const chunks: Item[][] = [];
  let room = 0;
  for (const item of items) {
    const bytes = versionIdsOf(item).reduce((sum, id) => sum + (sizes.get(id) ?? 0), 0);
    const last = chunks.at(-1);
    if (last && bytes <= room && last.length < VERSIONS_PER_CHUNK) {
      last.push(item);
    } else {
      chunks.push([item]);
      room = BYTES_PER_CHUNK;
    }
    room -= bytes;
  }
  return chunks;
}
