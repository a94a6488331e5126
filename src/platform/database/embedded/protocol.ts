import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client } from 'pg';
import { readOrCreateSecretFile, readSecretFile } from '../../secret-file';

/** What the supervisor tells a new lease holder, as one line of JSON. */
export type Greeting = ({ port: number } | { error: string }) & {
  holders: number;
  /** The identity of its data directory. Release 0.1.0 sends none. */
  directory?: string;
};

export const DATABASE_USER = 'tenantatlas';

/** Only this major version opens the data directories that users have stored. */
export const POSTGRES_MAJOR = 18;

const MAX_SOCKET_PATH_BYTES = 100;
const PASSWORD_REMEDY = 'Stop TenantAtlas and remove that file: the next start makes a new one.';

/** The same under any path that leads to the directory, and different for a copy. */
export function identityOf(dataDir: string): string {
  const { dev, ino } = statSync(dataDir, { bigint: true });
  return `${dev}:${ino}`;
}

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

function passwordPath(dataDir: string): string {
  return join(dataDir, 'postgres.password');
}

/** For the supervisor alone, since only it can make PostgreSQL accept a new one. */
export async function readOrCreatePassword(dataDir: string): Promise<string> {
  return (await readOrCreateSecretFile(passwordPath(dataDir), PASSWORD_REMEDY)).toString('hex');
}

export async function readPassword(dataDir: string): Promise<string> {
  return (await readSecretFile(passwordPath(dataDir), PASSWORD_REMEDY)).toString('hex');
}

export function isWrongPassword(error: unknown): boolean {
  return (error as { code?: string }).code === '28P01';
}

export function wrongPassword(dataDir: string): Error {
  return new Error(`${passwordPath(dataDir)} is not the database's password. ${PASSWORD_REMEDY}`);
}

export async function connectToPostgres(password: string, port: number): Promise<Client> {
  const client = new Client({
    connectionString: databaseUrl(password, port),
    connectionTimeoutMillis: 5000,
  });
  // A lost connection fails its query; unheard, it would end Node.
  await client.on('error', () => undefined).connect();
  return client;
}

export function databaseUrl(password: string, port: number): string {
  return `postgres://${DATABASE_USER}:${password}@127.0.0.1:${port}/postgres`;
}
