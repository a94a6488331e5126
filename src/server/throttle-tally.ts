import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Services } from '../modules/core';

/** One row an hour at most, shared by all workers. */
@Entity('graph_throttling')
export class GraphThrottling {
  @PrimaryColumn('timestamptz')
  hour!: Date;

  @Column('int')
  calls!: number;
}

/** Counts throttled calls in the database, with one write in flight however many there are. */
export class ThrottleTally {
  private unwritten = 0;
  private writing = Promise.resolve();

  constructor(private readonly services: Pick<Services, 'db' | 'clock' | 'logger'>) {}

  count(): void {
    if (this.unwritten++ === 0) this.writing = this.writing.then(() => this.write());
  }

  written(): Promise<void> {
    return this.writing;
  }

  private async write(): Promise<void> {
    const { db, clock, logger } = this.services;
    const calls = this.unwritten;
    this.unwritten = 0;
    await db
      .query(
        `INSERT INTO graph_throttling AS tally VALUES (date_trunc('hour', $1::timestamptz), $2)
         ON CONFLICT (hour) DO UPDATE SET calls = tally.calls + $2`,
        [clock.now(), calls],
      )
      .catch((error: unknown) => logger.warn({ err: error }, 'throttling was not counted'));
  }
}
