import type { EntityManager } from 'typeorm';
import type { Context } from '../../core';
import { Tenant } from '../../tenants';
import { OperationRun } from '../operation-run.entity';
import type { RunProgress } from '../run-facts.type';
import { renewLease, stillOwned, workerTransaction } from './lease';

const PROGRESS_INTERVAL_MS = 250;

/** The run has ended or passed to another worker, so this one must leave it alone. */
export class RunLost extends Error {}

/** One worker's attempt at a run, as its handler sees it. */
export class Execution<Input> {
  private progressWrittenAt = -Infinity;
  private readonly lost = new AbortController();

  constructor(
    /** Unrestricted, and acting in the initiator's name. */
    readonly context: Context,
    readonly run: OperationRun,
  ) {}

  get input(): Input {
    return this.run.input as Input;
  }

  /** Aborts within a heartbeat of the run being cancelled or passed to another worker. */
  get signal(): AbortSignal {
    return this.lost.signal;
  }

  /** Throws if the run is no longer this attempt's. Call it before an effect outside the database. */
  async checkpoint(): Promise<void> {
    await this.beat();
    this.signal.throwIfAborted();
  }

  async beat(): Promise<void> {
    const owned = await renewLease(this.context.db.manager, this.context, this.run);
    if (!owned) this.lost.abort(new RunLost());
  }

  async tenant(): Promise<Tenant> {
    if (!this.run.tenantId) throw new Error(`A ${this.run.type} run needs a tenant.`);
    return this.context.db.manager.findOneByOrFail(Tenant, { id: this.run.tenantId });
  }

  /** Call it as often as is convenient; it writes a few times a second at most. */
  async reportProgress(progress: RunProgress): Promise<void> {
    this.signal.throwIfAborted();
    if (performance.now() - this.progressWrittenAt < PROGRESS_INTERVAL_MS) return;
    this.progressWrittenAt = performance.now();
    const { affected } = await this.context.db.manager.update(OperationRun, stillOwned(this.run), {
      progress,
    });
    if (!affected) throw new RunLost();
  }

  /**
   * Commits only if this attempt still owns the run. The check comes last, so that long work does
   * not hold the run's row.
   */
  transaction<Result>(work: (manager: EntityManager) => Promise<Result>): Promise<Result> {
    return workerTransaction(this.context, async (manager) => {
      const result = await work(manager);
      await this.lockOwnRun(manager);
      return result;
    });
  }

  async lockOwnRun(manager: EntityManager): Promise<OperationRun> {
    const run = await manager.findOne(OperationRun, {
      where: stillOwned(this.run),
      lock: { mode: 'for_no_key_update' },
    });
    if (!run) throw new RunLost();
    return run;
  }
}
