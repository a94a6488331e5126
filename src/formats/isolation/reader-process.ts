// A process and not a thread: `--max-old-space-size` overrides a thread's own cap, and V8 may end
// the whole program when one large allocation fails.
import { fork, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { EXPORT_LIMITS, ExportRefused, pastLimit } from '../limits';
import type { Question, Questions, Reply } from './protocol';

/** Where this module runs from its source, the process still runs the build. */
const BUILD = __filename.endsWith('.ts') ? '../../../dist/src/formats/isolation' : '.';
const PROGRAM = join(__dirname, BUILD, 'reader-main.js');

/** Starting one takes longer than most imports, so one is kept for a while. */
const SPARE_MILLISECONDS = 10_000;
let spare: { reader: ReaderProcess; expiry: NodeJS.Timeout } | undefined;

/** How Node ends when its heap is full; the number is for Windows. */
const OUT_OF_MEMORY: readonly unknown[] = ['SIGABRT', 'SIGTRAP', 134];

type Answer<Name extends keyof Questions> = Awaited<ReturnType<Questions[Name]>>;

export class ReaderProcess {
  private readonly child: ChildProcess;
  private readonly inTurn = pLimit(1);
  private waiting?: { resolve(answer: unknown): void; reject(error: Error): void };
  private deadline?: NodeJS.Timeout;
  private lastFile?: string;
  private ending?: Error;

  static take(): ReaderProcess {
    const kept = spare;
    spare = undefined;
    clearTimeout(kept?.expiry);
    return kept && !kept.reader.ending ? kept.reader : new ReaderProcess();
  }

  private constructor() {
    this.child = fork(PROGRAM, {
      execArgv: [`--max-old-space-size=${EXPORT_LIMITS.readerMegabytes}`],
      // It needs none of the server's secrets. A zip's times are local ones.
      env: { TZ: process.env.TZ },
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    this.child.on('message', (reply: Reply) => this.hear(reply));
    this.child.on('error', (error) => this.end(error));
    this.child.on('exit', (code, signal) => this.end(this.explainExit(signal ?? code)));
    // Only a question's deadline keeps the parent running.
    this.child.unref();
    this.child.channel?.unref();
  }

  ask<Name extends keyof Questions>(
    name: Name,
    ...values: Parameters<Questions[Name]>
  ): Promise<Answer<Name>> {
    return this.inTurn(() => this.put({ name, values })) as Promise<Answer<Name>>;
  }

  /** Never fails. The caller must not ask again. */
  async release(): Promise<void> {
    const stop = (): void => this.end(new Error('The reader was closed.'));
    await this.ask('forget').catch(stop);
    if (spare && !spare.reader.ending) return stop();
    spare = { reader: this, expiry: setTimeout(stop, SPARE_MILLISECONDS).unref() };
  }

  private async put(question: Question): Promise<unknown> {
    if (this.ending) throw this.ending;
    this.lastFile = undefined;
    const { readerSeconds } = EXPORT_LIMITS;
    this.deadline = setTimeout(
      () => this.end(this.refuse(`takes over ${readerSeconds} seconds`)),
      readerSeconds * 1000,
    );
    try {
      return await new Promise((resolve, reject) => {
        this.waiting = { resolve, reject };
        this.child.send(question);
      });
    } finally {
      clearTimeout(this.deadline);
    }
  }

  private hear(reply: Reply): void {
    if ('reading' in reply) {
      this.lastFile = reply.reading;
      this.deadline?.refresh();
    } else if ('refusal' in reply) {
      this.waiting?.reject(new ExportRefused(reply.refusal.reasonCode, reply.refusal.message));
    } else if ('fault' in reply) {
      this.waiting?.reject(new Error(`The reader failed: ${reply.fault}`));
    } else {
      this.waiting?.resolve(reply.answer);
    }
  }

  private explainExit(cause: string | number | null): Error {
    return OUT_OF_MEMORY.includes(cause)
      ? this.refuse(`needs over ${EXPORT_LIMITS.readerMegabytes} MB of memory`)
      : new Error(`The reader's process ended with ${cause}.`);
  }

  private refuse(excess: string): ExportRefused {
    return pastLimit(
      `Reading the export ${excess}${this.lastFile ? `, at ${this.lastFile}` : ''}.`,
    );
  }

  private end(cause: Error): void {
    this.ending ??= cause;
    this.waiting?.reject(this.ending);
    this.child.kill('SIGKILL');
  }
}
