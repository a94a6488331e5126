import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const MAIN = join(__dirname, '../../dist/src/cli/main.js');

/** The built `tenantatlas` command as a real process, with none of the caller's settings. */
export class Tenantatlas {
  stdout = '';
  stderr = '';
  readonly exitCode: Promise<number | null>;
  readonly child: ChildProcessWithoutNullStreams;

  constructor(args: string[], settings: Record<string, string>) {
    const env = { PATH: process.env.PATH, PORT: '0', ...settings };
    this.child = spawn(process.execPath, [MAIN, ...args], { env });
    this.child.stdout.on('data', (chunk) => (this.stdout += chunk));
    this.child.stderr.on('data', (chunk) => (this.stderr += chunk));
    this.exitCode = once(this.child, 'close').then(([code]) => code);
  }

  /** Resolves with the match as soon as the process has printed it. */
  printed(pattern: RegExp) {
    return new Promise<RegExpExecArray>((resolve, reject) => {
      const check = () => {
        const match = pattern.exec(this.stdout) ?? pattern.exec(this.stderr);
        if (match) resolve(match);
      };
      this.child.stdout.on('data', check);
      this.child.stderr.on('data', check);
      this.exitCode.then(() => reject(new Error(`Exited without ${pattern}:\n${this.stderr}`)));
      check();
    });
  }

  async url() {
    return (await this.printed(/ready at (http:\S+)\/graphql/))[1];
  }

  stop(signal: NodeJS.Signals = 'SIGTERM') {
    this.child.kill(signal);
    return this.exitCode;
  }
}

/** Starts processes and makes folders, and clears both away after the test file. */
export function useCommandLine() {
  const started: Tenantatlas[] = [];
  const folders: string[] = [];
  afterAll(async () => {
    await Promise.all(started.map((process) => process.stop('SIGKILL')));
    for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 20 });
  });

  function start(args: string[], settings: Record<string, string> = {}) {
    started.push(new Tenantatlas(args, settings));
    return started.at(-1)!;
  }
  async function run(args: string[], settings?: Record<string, string>) {
    const process = start(args, settings);
    return { exitCode: await process.exitCode, stdout: process.stdout, stderr: process.stderr };
  }
  function folder() {
    folders.push(mkdtempSync(join(tmpdir(), 'tenantatlas-cli-')));
    return folders.at(-1)!;
  }
  return { start, run, folder };
}
