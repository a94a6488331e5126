import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync, statSync } from 'node:fs';
import { appendFile, chown, mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { promisify } from 'node:util';
import { DatabaseError } from 'pg';
import { prepareBinaries, RUN_AS, type Binaries } from './binaries';
import { clearLeftoverServer } from './leftover';
import { connectToPostgres, DATABASE_USER, isWrongPassword } from './protocol';
import { readOrCreatePassword } from './protocol';

const RESTART_DELAY_MS = 500;
const STILL_STARTING = '57P03';

/** The PostgreSQL cluster of one data directory, on loopback behind a generated password. */
export class Cluster {
  private readonly directory: string;
  private readonly logPath: string;
  private binaries?: Binaries;
  private postgres?: ChildProcess;
  private keepRunning = false;

  constructor(private readonly dataDir: string) {
    this.directory = join(dataDir, 'postgres');
    this.logPath = join(dataDir, 'postgres.log');
  }

  /** Resolves with the port once the server takes connections. */
  async start(): Promise<number> {
    const password = await readOrCreatePassword(this.dataDir);
    this.binaries = await prepareBinaries();
    if (!existsSync(this.directory)) await this.initialise(this.binaries, password);
    this.requireOwnership();
    await clearLeftoverServer(this.directory, password);

    const port = await freePort();
    try {
      await this.launchUntilReady(this.binaries, password, port);
    } catch (error) {
      if (!isWrongPassword(error)) throw error;
      await this.stopPostgres();
      await this.setPassword(this.binaries, password);
      await this.launchUntilReady(this.binaries, password, port);
    }
    this.keepRunning = true;
    return port;
  }

  async stop(): Promise<void> {
    this.keepRunning = false;
    await this.stopPostgres();
    await this.binaries?.dispose();
  }

  private async stopPostgres(): Promise<void> {
    if (!this.postgres || hasEnded(this.postgres)) return;
    this.postgres.kill('SIGINT');
    await once(this.postgres, 'exit');
  }

  /** A copy made without `cp -a` belongs to whoever made it. */
  private requireOwnership(): void {
    const found = statSync(this.directory);
    if (!found.isDirectory()) throw new Error(`${this.directory} is not a directory.`);
    const uid = RUN_AS?.uid ?? process.getuid?.() ?? found.uid;
    if (found.uid === uid) return;
    throw new Error(`${this.directory} and all in it must belong to the user with id ${uid}.`);
  }

  /** Builds the cluster beside its place, so that an interrupted first start leaves none. */
  private async initialise(binaries: Binaries, password: string): Promise<void> {
    const draft = `${this.directory}.new`;
    const cluster = join(draft, 'cluster');
    const passwordFile = join(draft, 'password');
    await rm(draft, { recursive: true, force: true });
    await mkdir(cluster, { recursive: true, mode: 0o700 });
    await writeFile(passwordFile, password, { mode: 0o600 });
    for (const path of [draft, cluster, passwordFile]) {
      if (RUN_AS) await chown(path, RUN_AS.uid, RUN_AS.gid);
    }
    const options = [
      `--pgdata=${asSeenFromInside(cluster)}`,
      `--username=${DATABASE_USER}`,
      '--pwfile=../password',
      '--auth=scram-sha-256',
      '--encoding=UTF8',
      '--locale=C',
      '--locale-provider=builtin',
      '--builtin-locale=C.UTF-8',
    ];
    await promisify(execFile)(binaries.pathOf('initdb'), options, { cwd: cluster, ...RUN_AS });
    await rename(cluster, this.directory);
    await rm(draft, { recursive: true });
  }

  private async launchUntilReady(
    binaries: Binaries,
    password: string,
    port: number,
  ): Promise<void> {
    const logStart = statSync(this.logPath, { throwIfNoEntry: false })?.size ?? 0;
    const postgres = this.launch(binaries, port);
    for (; !hasEnded(postgres); await pause(25)) {
      try {
        return await (await connectToPostgres(password, port)).end();
      } catch (error) {
        if (isWrongPassword(error)) throw error;
        if (error instanceof DatabaseError && error.code !== STILL_STARTING) {
          throw new Error(`${error.message}. See ${this.logPath}.`, { cause: error });
        }
      }
    }
    const log = (await readFile(this.logPath)).subarray(logStart).toString().trim().slice(-600);
    throw new Error(
      `it cannot open ${this.directory}.\n` +
        log
          .replaceAll(asSeenFromInside(this.directory), () => this.directory)
          .replaceAll('"postmaster.pid"', () => `"${join(this.directory, 'postmaster.pid')}"`),
    );
  }

  /** After the password file was lost or replaced. Single-user mode asks for no password. */
  private async setPassword(binaries: Binaries, password: string): Promise<void> {
    const options = ['--single', '-D', asSeenFromInside(this.directory), 'postgres'];
    // Its output is dropped, because an error would quote the statement.
    const single = spawn(binaries.pathOf('postgres'), options, {
      cwd: this.directory,
      stdio: ['pipe', 'ignore', 'ignore'],
      ...RUN_AS,
    });
    single.stdin.on('error', () => undefined);
    single.stdin.end(`ALTER ROLE ${DATABASE_USER} PASSWORD '${password}'\n`);
    await once(single, 'exit');
    await appendFile(this.logPath, 'TenantAtlas set the password anew from postgres.password.\n');
  }

  private launch(binaries: Binaries, port: number): ChildProcess {
    const options = [
      ...['-D', asSeenFromInside(this.directory), '-p', String(port)],
      '--listen_addresses=127.0.0.1',
      '--unix_socket_directories=',
      '--max_connections=200',
      '--log_checkpoints=off',
    ];
    const log = openSync(this.logPath, 'a', 0o600);
    this.postgres = spawn(binaries.pathOf('postgres'), options, {
      cwd: this.directory,
      stdio: ['ignore', log, log],
      ...RUN_AS,
    });
    closeSync(log);
    // One that could not be spawned has an exit code too, and closes.
    this.postgres.on('error', () => undefined);
    this.postgres.once('close', () => {
      if (!this.keepRunning) return;
      setTimeout(() => this.keepRunning && this.launch(binaries, port), RESTART_DELAY_MS);
    });
    return this.postgres;
  }
}

/**
 * "nobody" may be unable to walk down to its own directory, as under /root. Linux lets a process
 * that was started inside it name it without that walk.
 */
function asSeenFromInside(directory: string): string {
  return RUN_AS && process.platform === 'linux' ? '/proc/self/cwd' : directory;
}

function hasEnded(child: ChildProcess): boolean {
  return child.exitCode !== null || child.signalCode !== null;
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
