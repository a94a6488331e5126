interface Arrival {
  at: number;
  mentions: number;
}

/** What was created through Graph, for the services that are slow to hear of it. */
export class Newcomers {
  private readonly arrivals = new Map<unknown, Arrival>();

  add(id: string, at: number): void {
    this.arrivals.set(id, { at, mentions: 0 });
  }

  /** Infinite for an object that did not come through Graph. */
  ageOf(id: unknown, now: number): number {
    return now - (this.arrivals.get(id)?.at ?? -Infinity);
  }

  /** Counts a mention of it, and returns how many came before. */
  mention(id: string): number {
    const arrival = this.arrivals.get(id);
    return arrival ? arrival.mentions++ : Infinity;
  }
}
