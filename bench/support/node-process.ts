import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';

/** A Node program in a process of its own, with none of the caller's settings. */
export class NodeProcess {
  /** Standard output and standard error together. */
  output = '';
  readonly child: ChildProcessWithoutNullStreams;
  private readonly closed: Promise<unknown>;

  constructor(args: string[], settings: Record<string, string>) {
    const env = { PATH: process.env.PATH, NODE_ENV: 'production', ...settings };
    this.child = spawn(process.execPath, args, { env });
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream.on('data', (chunk: Buffer) => (this.output += chunk.toString()));
    }
    this.closed = once(this.child, 'close');
  }

  /** Resolves with the pattern's first group, as soon as the process has printed it. */
  printed(pattern: RegExp): Promise<string> {
    return new Promise((resolve, reject) => {
      const check = (): void => {
        const match = pattern.exec(this.output);
        if (!match) return;
        this.child.stdout.off('data', check);
        resolve(match[1] ?? match[0]);
      };
      this.child.stdout.on('data', check);
      void this.closed.then(() => reject(new Error(`Ended without ${pattern}:\n${this.output}`)));
      check();
    });
  }

  async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
    this.child.kill(signal);
    await this.closed;
  }
}
