import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync } from 'node:fs';
import { chown, mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { promisify } from 'node:util';
import { Client } from 'pg';
import { prepareBinaries, RUN_AS, type Binaries } from './binaries';
import { DATABASE_USER, databaseUrl, readPassword } from './protocol';

const RESTART_DELAY_MS = 500;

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
    const password = await readPassword(this.dataDir);
    this.binaries = await prepareBinaries();
    if (!existsSync(this.directory)) await this.initialise(this.binaries, password);
    await this.stopOrphan(password);

    const port = await freePort();
    const postgres = this.launch(this.binaries, port);
    while (!(await accepts(password, port))) {
      if (hasEnded(postgres)) throw new Error((await readFile(this.logPath, 'utf8')).slice(-600));
      await pause(25);
    }
    this.keepRunning = true;
    return port;
  }

  async stop(): Promise<void> {
    this.keepRunning = false;
    if (this.postgres && !hasEnded(this.postgres)) {
      this.postgres.kill('SIGINT');
      await once(this.postgres, 'exit');
    }
    await this.binaries?.dispose();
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
    this.postgres.once('exit', () =>
      setTimeout(() => this.keepRunning && this.launch(binaries, port), RESTART_DELAY_MS),
    );
    return this.postgres;
  }

  /** A killed supervisor leaves its server behind. The password proves that the pid is still it. */
  private async stopOrphan(password: string): Promise<void> {
    const pidFile = join(this.directory, 'postmaster.pid');
    if (!existsSync(pidFile)) return;
    const [pid, , , port] = (await readFile(pidFile, 'utf8')).split('\n').map(Number);
    if (!pid || !port || !(await accepts(password, port))) return;
    process.kill(pid, 'SIGINT');
    while (existsSync(pidFile)) await pause(25);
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

async function accepts(password: string, port: number): Promise<boolean> {
  const client = new Client({
    connectionString: databaseUrl(password, port),
    connectionTimeoutMillis: 5000,
  });
  try {
    await client.connect();
    await client.end();
    return true;
  } catch {
    return false;
  }
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
