import { EventEmitter } from 'node:events';
import { runTaskList } from 'graphile-worker';
import type { Job, TaskList, WorkerEvents, WorkerPool, WorkerPoolOptions } from 'graphile-worker';
import type { Pool } from 'pg';

/**
 * Workers that outlive a database outage. When the queue cannot record a job's end it either
 * crashes the process or, with batching on, gives up the pool; a new pool then takes its place.
 */
export class LastingPool {
  private current!: WorkerPool;
  private givenUp!: Promise<void>;
  private stopping = false;
  private readonly inHand = new Set<Job>();

  constructor(
    private readonly options: WorkerPoolOptions,
    private readonly tasks: TaskList,
    private readonly connections: Pool,
  ) {
    this.start();
  }

  /** What its jobs are locked by. */
  get id(): string {
    return this.current.id;
  }

  /** The jobs that it is working on. */
  get jobIds(): string[] {
    return [...this.inHand].map(({ id }) => id);
  }

  /** Takes no new jobs and lets those under way finish. */
  async stop(): Promise<void> {
    this.stopping = true;
    const drained = Promise.allSettled([this.current.gracefulShutdown(), this.current.promise]);
    await Promise.race([drained, this.givenUp]);
  }

  private start(): void {
    const events = new EventEmitter() as WorkerEvents;
    events.on('job:start', ({ job }) => this.inHand.add(job));
    events.on('job:complete', ({ job }) => this.inHand.delete(job));
    const preset = { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } };
    this.givenUp = new Promise((resolve) => events.once('pool:fatalError', () => resolve()));
    this.current = runTaskList({ ...this.options, events, preset }, this.tasks, this.connections);
    this.current.promise.catch(() => undefined);
    void this.givenUp.then(() => this.stopping || this.start());
  }
}
