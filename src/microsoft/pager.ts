import { isObject, objectsBelow, textOf, type JsonObject } from '../intune';
import { unusable } from './failure';

const MAX_PAGES = 10_000;
const NEXT_LINK = '@odata.nextLink';
const COUNT = '@odata.count';

export interface ListOptions {
  /** For a collection whose `@odata.count` is known to overstate its entries. */
  ignoreCount?: boolean;
}

/** Follows Graph's links until a list is whole, and fails where it cannot be. */
export class Pager {
  constructor(private readonly follow: (link: string) => Promise<JsonObject>) {}

  async entriesFrom(firstPage: JsonObject, options?: ListOptions): Promise<JsonObject[]> {
    const pages: JsonObject[][] = [];
    for await (const entries of this.pagesFrom(firstPage, options)) pages.push(entries);
    return pages.flat();
  }

  /** Each page's entries, fetched as they are wanted. A page may be empty and not be the last. */
  async *pagesFrom(firstPage: JsonObject, options?: ListOptions): AsyncGenerator<JsonObject[]> {
    const followed = new Set<string>();
    let page = firstPage;
    let given = 0;
    for (;;) {
      const entries = entriesOf(page);
      given += entries.length;
      yield Promise.all(entries.map((entry) => this.completed(entry)));

      const link = textOf(page[NEXT_LINK]);
      if (!link) break;
      if (followed.has(link) || followed.size >= MAX_PAGES) throw unusable('A list never ended.');
      followed.add(link);
      page = await this.follow(link);
    }
    const count = page[COUNT] ?? firstPage[COUNT];
    if (typeof count === 'number' && count > given && !options?.ignoreCount) {
      throw unusable(`A list counted ${count} entries but ended after ${given}.`);
    }
  }

  /** An expanded collection can be cut short too, at any depth, with a link beside it. */
  async completed(object: JsonObject): Promise<JsonObject> {
    for (const holder of objectsBelow(object)) {
      for (const key of Object.keys(holder).filter(isNestedLink)) {
        const property = key.slice(0, -NEXT_LINK.length);
        const firstPage = { value: holder[property], [NEXT_LINK]: holder[key] };
        holder[property] = await this.entriesFrom(firstPage);
        delete holder[key];
      }
    }
    return object;
  }
}

function isNestedLink(key: string): boolean {
  return key.endsWith(NEXT_LINK) && key !== NEXT_LINK;
}

function entriesOf({ value }: JsonObject): JsonObject[] {
  if (Array.isArray(value) && value.every(isObject)) return value;
  throw unusable('A list came without its entries.');
}
