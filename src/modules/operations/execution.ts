import type { EntityManager } from 'typeorm';
import type { Context } from '../core';
import { Tenant } from '../tenants';
import { OperationRun } from './operation-run.entity';
import type { RunProgress } from './run-facts.type';
import { OperationRunStatus } from './run-states';

const PROGRESS_INTERVAL_MS = 250;

/** The run has ended or passed to another worker, so this one must leave it alone. */
export class RunLost extends Error {}

/** One worker's attempt at a run, as its handler sees it. */
export class Execution<Input> {
  private progressWrittenAt = -Infinity;

  constructor(
    /** Unrestricted, and acting in the initiator's name. */
    readonly context: Context,
    readonly run: OperationRun,
  ) {}

  get input(): Input {
    return this.run.input as Input;
  }

  async tenant(): Promise<Tenant> {
    if (!this.run.tenantId) throw new Error(`A ${this.run.type} run needs a tenant.`);
    return this.context.db.manager.findOneByOrFail(Tenant, { id: this.run.tenantId });
  }

  /** Call it as often as is convenient; it writes a few times a second at most. */
  async reportProgress(progress: RunProgress): Promise<void> {
    if (performance.now() - this.progressWrittenAt < PROGRESS_INTERVAL_MS) return;
    this.progressWrittenAt = performance.now();
    const { affected } = await this.context.db.manager.update(OperationRun, this.stillMine(), {
      progress,
    });
    if (!affected) throw new RunLost();
  }

  /**
   * Commits only if this attempt still owns the run. The check comes last, so that long work does
   * not hold the run's row.
   */
  transaction<Result>(work: (manager: EntityManager) => Promise<Result>): Promise<Result> {
    return this.context.db.transaction(async (manager) => {
      const result = await work(manager);
      await this.lockOwnRun(manager);
      return result;
    });
  }

  async lockOwnRun(manager: EntityManager): Promise<OperationRun> {
    const run = await manager.findOne(OperationRun, {
      where: this.stillMine(),
      lock: { mode: 'for_no_key_update' },
    });
    if (!run) throw new RunLost();
    return run;
  }

  private stillMine(): Pick<OperationRun, 'id' | 'attempt' | 'status'> {
    return { id: this.run.id, attempt: this.run.attempt, status: OperationRunStatus.RUNNING };
  }
}
