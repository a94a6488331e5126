import { spawn } from 'node:child_process';
import { realpath } from 'node:fs/promises';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as pause } from 'node:timers/promises';
import { connectToSupervisor, databaseUrl, readPassword, type Greeting } from './protocol';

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
  const password = await readPassword(directory);
  const dataDir = await realpath(directory);
  const deadline = Date.now() + START_TIMEOUT_MS;
  let spawnedAt = 0;

  while (Date.now() < deadline) {
    const socket = await connectToSupervisor(dataDir);
    // A supervisor that is on its way out hangs up without a greeting.
    const greeting = socket && (await readGreeting(socket));
    if (socket && greeting) {
      if ('error' in greeting) {
        socket.destroy();
        throw new Error(`The embedded PostgreSQL did not start: ${greeting.error}`);
      }
      return {
        url: databaseUrl(password, greeting.port),
        isShared: greeting.holders > 1,
        release: () => hangUp(socket),
      };
    }
    if (!socket && Date.now() - spawnedAt > RESPAWN_EVERY_MS) {
      spawnSupervisor(dataDir);
      spawnedAt = Date.now();
    }
    await pause(25);
  }
  throw new Error(`The embedded PostgreSQL did not start. See ${join(dataDir, 'postgres.log')}.`);
}

function spawnSupervisor(dataDir: string): void {
  // Detached, so that Ctrl-C reaches the server alone and the database outlasts its drain.
  spawn(process.execPath, [join(__dirname, 'supervisor.js'), dataDir], {
    detached: true,
    stdio: 'ignore',
    windowsHide: true,
  }).unref();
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
