// PostgreSQL's COPY, through the hooks that the driver calls on a query. Its text format is the
// same in every major version, and returns `json` and `bytea` byte for byte.
import { Readable } from 'node:stream';
import { Query, type Connection, type PoolClient } from 'pg';
import type { EntityManager } from 'typeorm';

/** The driver's types leave these out. */
interface CopyConnection extends Connection {
  sendCopyFromChunk(chunk: Buffer): void;
  endCopyFrom(): void;
  sendCopyFail(message: string): void;
}

interface CopyHooks {
  handleCopyData?(message: { chunk: Buffer }): void;
  handleCopyInResponse?(connection: CopyConnection): void;
}

interface Columns {
  name: string;
  columns: string[];
}

const BUFFERED_BYTES = 256 * 1024;

/** Values are written in forms that any server reads, and no limit cuts a long copy short. */
const SETTINGS = {
  DateStyle: 'ISO',
  IntervalStyle: 'postgres',
  extra_float_digits: '3',
  bytea_output: 'hex',
  row_security: 'off',
  statement_timeout: '0',
  lock_timeout: '0',
  transaction_timeout: '0',
  idle_in_transaction_session_timeout: '0',
};

/** Lasts for the session. A setting that the server is too old for is passed over. */
export async function prepareForCopying(manager: EntityManager): Promise<void> {
  await manager.query(
    `SELECT set_config(name, value, false)
     FROM json_each_text($1) JOIN pg_settings ON name = key`,
    [JSON.stringify(SETTINGS)],
  );
}

/** The server is held back while the reader is behind, so about one row is in memory. */
export function copyOut(client: PoolClient, { name, columns }: Columns): AsyncIterable<Buffer> {
  const socket = client.connection.stream;
  let isOver = false;
  const rows = new Readable({
    highWaterMark: BUFFERED_BYTES,
    read: () => void socket.resume(),
    destroy(error, done) {
      // A reader who gives up would otherwise wait for the rest of the table.
      if (!isOver) socket.destroy();
      done(error);
    },
  });
  void run(client, `COPY ${name} (${columns.join(', ')}) TO STDOUT`, {
    handleCopyData({ chunk }) {
      // The driver reuses the memory of a chunk.
      if (!rows.push(Buffer.from(chunk))) socket.pause();
    },
  }).then((error) => {
    isOver = true;
    socket.resume();
    if (error) rows.destroy(error);
    else rows.push(null);
  });
  return rows;
}

export async function copyIn(
  client: PoolClient,
  { name, columns }: Columns,
  chunks: AsyncIterable<Buffer>,
): Promise<void> {
  const hooks: CopyHooks = {};
  const begun = new Promise<CopyConnection>((resolve) => (hooks.handleCopyInResponse = resolve));
  const ended = run(client, `COPY ${name} (${columns.join(', ')}) FROM STDIN`, hooks);
  let isOver = false;
  const connection = await Promise.race([begun, ended.then(() => void (isOver = true))]);
  if (connection) {
    try {
      for await (const chunk of chunks) {
        if (isOver) break;
        connection.sendCopyFromChunk(chunk);
        // Called once all before it has left, or cannot.
        await new Promise((resolve) => connection.stream.write('', resolve));
      }
      connection.endCopyFrom();
    } catch (error) {
      connection.sendCopyFail('The dump could not be read.');
      await ended;
      throw error;
    }
  }
  const error = await ended;
  if (error) throw new Error(`The table ${name} could not be filled: ${error.message}`);
}

/** Resolves with the statement's error, if it had one. */
function run(client: PoolClient, sql: string, hooks: CopyHooks): Promise<Error | null> {
  return new Promise((resolve) => {
    const query = Object.assign(new Query(sql), hooks);
    client.query(query.on('error', resolve).on('end', () => resolve(null)));
  });
}
