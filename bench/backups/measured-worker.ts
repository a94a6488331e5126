import { join } from 'node:path';
import type { Installation } from '../support/installation';
import type { NodeProcess } from '../support/node-process';

export interface WorkerOptions {
  /** False lifts the worker's own pacing to Microsoft's limits. */
  paced?: boolean;
}

/** A real worker process that can be asked what it has used. */
export class MeasuredWorker {
  private questions = 0;

  private constructor(private readonly process: NodeProcess) {}

  static async start(
    installation: Installation,
    { paced = true }: WorkerOptions = {},
  ): Promise<MeasuredWorker> {
    const NODE_OPTIONS = `--require ${JSON.stringify(join(__dirname, 'worker-probe.js'))}`;
    const settings = { NODE_OPTIONS, ...(!paced && { BENCH_UNPACED: 'true' }) };
    return new MeasuredWorker(await installation.startWorker(settings));
  }

  /** Of all its threads, since it started. */
  async cpuMilliseconds(): Promise<number> {
    const { userCPUTime, systemCPUTime } = await this.usage();
    return (userCPUTime + systemCPUTime) / 1000;
  }

  /** The most that it has ever held resident. */
  async peakBytes(): Promise<number> {
    return (await this.usage()).maxRSS * 1024;
  }

  stop(): Promise<void> {
    return this.process.stop();
  }

  private async usage(): Promise<NodeJS.ResourceUsage> {
    const question = ++this.questions;
    this.process.child.stdin.write(String(question));
    const answer = await this.process.printed(new RegExp(`usage ${question} (\\{.*\\})`));
    return JSON.parse(answer) as NodeJS.ResourceUsage;
  }
}
