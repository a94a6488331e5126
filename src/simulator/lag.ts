import type { GraphObject } from './protocol';

interface Stale {
  key: string;
  id: string;
  /** Undefined if the object did not exist yet. */
  object: GraphObject | undefined;
  readsLeft: number;
}

/** Shows written objects as they were before, for a number of reads. */
export class Lag {
  private stale: Stale[] = [];

  /** Of several writes in a row, readers see the state before the first. */
  hide(key: string, id: string, before: GraphObject | undefined, reads: number): void {
    const earlier = this.stale.find((entry) => entry.key === key && entry.id === id);
    if (earlier) earlier.readsLeft = reads;
    else if (reads > 0) this.stale.push({ key, id, object: before, readsLeft: reads });
  }

  /** Counts as one read of the object with this id or, for a list, of all of them. */
  view(
    key: string,
    objects: ReadonlyMap<string, GraphObject>,
    id?: string,
  ): ReadonlyMap<string, GraphObject> {
    const touched = this.stale.filter(
      (entry) => entry.key === key && (id ?? entry.id) === entry.id,
    );
    if (touched.length === 0) return objects;
    const view = new Map(objects);
    for (const entry of touched) {
      entry.readsLeft--;
      if (entry.object) view.set(entry.id, entry.object);
      else view.delete(entry.id);
    }
    this.stale = this.stale.filter(({ readsLeft }) => readsLeft > 0);
    return view;
  }
}
