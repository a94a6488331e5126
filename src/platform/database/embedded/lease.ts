import { spawn } from 'node:child_process';
import { mkdir, realpath } from 'node:fs/promises';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as pause } from 'node:timers/promises';
import { connectToSupervisor, databaseUrl, identityOf, leaseSocketPath } from './protocol';
import { readPassword, type Greeting } from './protocol';

export interface PostgresLease {
  url: string;
  /** Whether anyone else held a lease when this one was taken. */
  isShared: boolean;
  /** If this was the last lease, resolves once PostgreSQL has stopped. */
  release(): Promise<void>;
}

const START_TIMEOUT_MS = 120_000;
const RESPAWN_EVERY_MS = 3000;

/**
 * Uses the data directory's PostgreSQL, starting it if no other process has. A lease is an open
 * socket to the supervisor, so it ends with its process, however that dies.
 */
export async function leaseEmbeddedPostgres(directory: string): Promise<PostgresLease> {
  await mkdir(directory, { recursive: true, mode: 0o700 });
  const dataDir = await realpath(directory);
  const deadline = Date.now() + START_TIMEOUT_MS;
  let spawnedAt = 0;
  let failure: string | undefined;

  while (Date.now() < deadline) {
    const socket = await connectToSupervisor(dataDir);
    // A supervisor that is on its way out hangs up without a greeting.
    const greeting = socket && (await readGreeting(socket));
    if (socket && greeting) {
      try {
        const url = await urlFrom(greeting, dataDir);
        return { url, isShared: greeting.holders > 1, release: () => hangUp(socket) };
      } catch (error) {
        await hangUp(socket);
        throw error;
      }
    }
    if (failure) throw new Error(`The embedded PostgreSQL did not start: ${failure}`);
    if (!socket && Date.now() - spawnedAt > RESPAWN_EVERY_MS) {
      spawnSupervisor(dataDir, (cause) => (failure = cause));
      spawnedAt = Date.now();
    }
    await pause(25);
  }
  throw new Error(`The embedded PostgreSQL did not start. See ${join(dataDir, 'postgres.log')}.`);
}

async function urlFrom(greeting: Greeting, dataDir: string): Promise<string> {
  if (greeting.directory && greeting.directory !== identityOf(dataDir)) {
    throw new Error(
      `${leaseSocketPath(dataDir)} leads to another directory's database. Remove it.`,
    );
  }
  if ('error' in greeting) {
    throw new Error(`The embedded PostgreSQL did not start: ${greeting.error}`);
  }
  return databaseUrl(await readPassword(dataDir), greeting.port);
}

function spawnSupervisor(dataDir: string, onFailure: (cause: string) => void): void {
  // Detached, so that Ctrl-C reaches the server alone and the database outlasts its drain.
  const supervisor = spawn(process.execPath, [join(__dirname, 'supervisor.js'), dataDir], {
    detached: true,
    stdio: ['ignore', 'ignore', 'pipe'],
    windowsHide: true,
  });
  let output = '';
  (supervisor.stderr as Socket).on('data', (chunk) => (output += String(chunk))).unref();
  supervisor.once('close', (code) => code && onFailure(output.trim())).unref();
}

function readGreeting(socket: Socket): Promise<Greeting | null> {
  return new Promise((resolve) => {
    createInterface({ input: socket })
      .once('line', (line) => resolve(JSON.parse(line) as Greeting))
      .on('error', () => resolve(null))
      .once('close', () => resolve(null));
  });
}

function hangUp(socket: Socket): Promise<void> {
  return new Promise((resolve) => {
    if (socket.destroyed) resolve();
    else socket.once('close', () => resolve()).end();
  });
}
