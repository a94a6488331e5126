import { textOf, type JsonObject } from '../intune';
import { unusable } from './failure';
import type { GraphClient } from './graph-client';

/**
 * Each object of a collection once. A change between two pages shifts the later ones, so that an
 * entry shows twice or not at all: a list of several pages is read twice, and both readings count.
 */
export async function listObjects(client: GraphClient, path: string): Promise<JsonObject[]> {
  const byId = new Map<string, JsonObject>();

  async function readPages(): Promise<number> {
    let pageCount = 0;
    for await (const entries of client.pages(path)) {
      pageCount++;
      for (const entry of entries) {
        const id = textOf(entry.id);
        if (!id) throw unusable('A listed object had no id.');
        byId.set(id, entry);
      }
    }
    return pageCount;
  }

  if ((await readPages()) > 1) await readPages();
  return [...byId.values()];
}
