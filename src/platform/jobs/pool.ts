import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { runTaskList } from 'graphile-worker';
import type { Job, TaskList, WorkerEvents, WorkerPool, WorkerPoolOptions } from 'graphile-worker';
import type { Pool } from 'pg';

const RECONNECT_DELAY_MS = 500;

/**
 * Workers that outlive a database outage, which the queue's own pool does not. When it cannot
 * record a job's end it either crashes the process or, with batching on, gives up. And if its
 * first claim fails, it keeps that failure and repeats it for ever. Either way a new pool takes
 * its place once the database answers.
 */
export class LastingPool {
  private current!: WorkerPool;
  private givenUp!: Promise<void>;
  private stopping = false;
  /** Of the pools that were given up too, whose jobs run on. */
  private readonly inHand = new Set<Job>();
  private readonly progress = new EventEmitter();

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
    await Promise.race([shutDown(this.current), this.givenUp]);
    while (this.inHand.size > 0) await once(this.progress, 'ended');
  }

  private start(): void {
    const events = new EventEmitter() as WorkerEvents;
    let hasClaimed = false;
    events.on('worker:getJob:empty', () => (hasClaimed = true));
    events.on('job:start', ({ job }) => {
      hasClaimed = true;
      this.inHand.add(job);
    });
    events.on('job:complete', ({ job }) => {
      this.inHand.delete(job);
      this.progress.emit('ended');
    });
    this.givenUp = new Promise((resolve) => {
      events.on('pool:fatalError', () => resolve());
      events.once('worker:getJob:error', ({ worker }) => {
        if (hasClaimed) return;
        void shutDown(worker.workerPool);
        resolve();
      });
    });

    const preset = { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } };
    this.current = runTaskList({ ...this.options, events, preset }, this.tasks, this.connections);
    this.current.promise.catch(() => undefined);
    void this.givenUp.then(() => this.replace());
  }

  private async replace(): Promise<void> {
    do await sleep(RECONNECT_DELAY_MS);
    while (!this.stopping && !(await this.connections.query('SELECT').catch(() => null)));
    if (!this.stopping) this.start();
  }
}

function shutDown(pool: WorkerPool): Promise<unknown> {
  return Promise.allSettled([pool.gracefulShutdown(), pool.promise]);
}
