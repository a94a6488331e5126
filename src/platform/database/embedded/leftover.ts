import { randomBytes } from 'node:crypto';
import { existsSync, lstatSync } from 'node:fs';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { connectToPostgres } from './protocol';

const STOP_TIMEOUT_MS = 60_000;

/**
 * Deals with a pid file that names a living server. A killed supervisor leaves its own behind,
 * which is stopped. A copied directory names the original's, which must be left alone. Any other
 * pid file is PostgreSQL's to judge.
 */
export async function clearLeftoverServer(directory: string, password: string): Promise<void> {
  const pidFile = join(directory, 'postmaster.pid');
  const text = await readFile(pidFile, 'utf8').catch(() => '');
  const [pid = 0, , , port = 0] = text.split('\n').map(Number);
  if (!(pid > 0 && port > 0)) return;
  const isOwn = await runsIn(directory, password, port);
  if (isOwn === null) return;

  // The copy of a link leads to the original's files.
  const link = [directory, join(directory, 'pg_wal')].find((path) =>
    lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink(),
  );
  if (link) throw new Error(`${link} is a link to files that the running process ${pid} may use.`);
  if (!isOwn) return rm(pidFile);

  process.kill(pid, 'SIGINT');
  const deadline = Date.now() + STOP_TIMEOUT_MS;
  while (existsSync(pidFile) && Date.now() < deadline) await pause(25);
}

/** A copy has the same password and ids, so the server is asked for a file made this moment. */
async function runsIn(directory: string, password: string, port: number): Promise<boolean | null> {
  const client = await connectToPostgres(password, port).catch(() => null);
  if (!client) return null;
  const name = `probe.${randomBytes(8).toString('hex')}`;
  try {
    await writeFile(join(directory, name), '');
    const { rows } = await client.query<{ found: boolean }>(
      'SELECT (pg_stat_file($1, true)).size IS NOT NULL AS found',
      [name],
    );
    return rows[0]?.found ?? null;
  } finally {
    await rm(join(directory, name), { force: true });
    await client.end();
  }
}
