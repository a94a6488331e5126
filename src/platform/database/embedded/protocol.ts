import { createHash } from 'node:crypto';
import { connect, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readOrCreateSecretFile } from '../../secret-file';

/** What the supervisor tells a new lease holder, as one line of JSON. */
export type Greeting = { port: number; holders: number } | { error: string };

export const DATABASE_USER = 'tenantatlas';

/** Only this major version opens the data directories that users have stored. */
export const POSTGRES_MAJOR = 18;

const MAX_SOCKET_PATH_BYTES = 100;

export function leaseSocketPath(dataDir: string): string {
  const beside = join(dataDir, 'postgres.sock');
  const name = `tenantatlas-${createHash('sha256').update(dataDir).digest('hex').slice(0, 24)}`;
  if (process.platform === 'win32') return `\\\\.\\pipe\\${name}`;
  return Buffer.byteLength(beside) <= MAX_SOCKET_PATH_BYTES ? beside : join(tmpdir(), name);
}

export function connectToSupervisor(dataDir: string): Promise<Socket | null> {
  return new Promise((resolve) => {
    const socket = connect(leaseSocketPath(dataDir));
    socket.once('connect', () => resolve(socket)).on('error', () => resolve(null));
  });
}

export async function readPassword(dataDir: string): Promise<string> {
  return (await readOrCreateSecretFile(join(dataDir, 'postgres.password'))).toString('hex');
}

export function databaseUrl(password: string, port: number): string {
  return `postgres://${DATABASE_USER}:${password}@127.0.0.1:${port}/postgres`;
}
