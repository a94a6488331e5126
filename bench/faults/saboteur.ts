import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SECOND } from '../../src/platform/clock';
import type { Random } from '../support/seeded-random';
import { pause, until } from './pace';
import { SETTINGS, type Scene } from './scene';
import type { Tally } from './tally';

const KILLED = 'worker killed';
const RESTARTED = 'PostgreSQL restarted';
const CRASHED = 'PostgreSQL crashed';

export const PROCESS_FAULTS = [KILLED, RESTARTED, CRASHED];

const AMBUSH_MS = 3 * SECOND;
const RETURN_LIMIT_MS = 60 * SECOND;

export interface Outage {
  from: number;
  until: number;
}

/** Kills workers and stops PostgreSQL, one after another, and only those of this installation. */
export class Saboteur {
  readonly outages: Outage[] = [];
  private readonly writes = new EventEmitter();

  constructor(
    private readonly scene: Scene,
    private readonly random: Random,
    private readonly struck: Tally,
  ) {}

  /** The worst moment: Microsoft has made a change of which TenantAtlas has not heard yet. */
  hearOfWrite(): void {
    this.writes.emit('write');
  }

  async work(signal: AbortSignal): Promise<void> {
    const deeds = [KILLED, CRASHED, KILLED, RESTARTED];
    for (let turn = this.random(0, deeds.length - 1); ; turn++) {
      await pause(this.random(3 * SECOND, 7 * SECOND), signal);
      const ambush = { signal: AbortSignal.timeout(AMBUSH_MS) };
      await once(this.writes, 'write', ambush).catch(() => undefined);
      if (signal.aborted) return;
      const deed = deeds[turn % deeds.length] ?? KILLED;
      if (deed === KILLED) await this.killWorker();
      else await this.stopPostgres(deed === CRASHED ? 'SIGKILL' : 'SIGINT');
      this.struck.add(deed);
    }
  }

  private async killWorker(): Promise<void> {
    const { doomedWorkers, installation } = this.scene;
    await doomedWorkers.at(-1)?.stop('SIGKILL');
    doomedWorkers.push(await installation.startWorker(SETTINGS));
  }

  /** Its supervisor starts it again. */
  private async stopPostgres(signal: NodeJS.Signals): Promise<void> {
    const outage = { from: Date.now(), until: Infinity };
    this.outages.push(outage);
    const pidFile = join(this.scene.installation.dataDir, 'postgres', 'postmaster.pid');
    const pid = Number.parseInt(readFileSync(pidFile, 'utf8'));
    if (!(pid > 1)) throw new Error(`${pidFile} names no process.`);
    process.kill(pid, signal);

    const isBack = (): Promise<boolean> =>
      this.scene.installation.sql
        .query('SELECT WHERE pg_postmaster_start_time() > $1', [new Date(outage.from)])
        .then(({ rowCount }) => rowCount === 1)
        .catch(() => false);
    if (!(await until(isBack, AbortSignal.timeout(RETURN_LIMIT_MS)))) {
      throw new Error('PostgreSQL did not come back within a minute.');
    }
    outage.until = Date.now();
  }
}
