import { Client } from 'pg';
import { withTeardown } from '../../src/cli/lifecycle';
import { createLogger } from '../../src/platform/logger';
import { readSettings } from '../../src/platform/settings';
import { startHttpServer } from '../../src/server/http/http-server';
import { PLAN_FOR_SHORT_STATEMENTS } from '../../src/server/limits/statement-time';
import { openServices } from '../../src/server/open-services';
import type { Teardown } from '../../src/server/teardown';
import { ApiClient } from '../support/api-client';
import type { ServedFleet } from './fleet';

export interface Statement {
  text: string;
  values: unknown[];
}

/** The SQL behind a request, heard from a server in this process. */
export function statementsOf(
  fleet: ServedFleet,
  send: (api: ApiClient) => Promise<unknown>,
): Promise<Statement[]> {
  return withTeardown(async (teardown) => {
    const settings = readSettings(fleet.settings);
    const services = await openServices(settings, teardown, { logger: createLogger('error') });
    const server = await startHttpServer(services);
    teardown.add(() => server.stop());

    const statements: Statement[] = [];
    services.db.logger.logQuery = (text, values) => {
      statements.push({ text, values: (values ?? []) as unknown[] });
    };
    await send(new ApiClient(`${server.url}/graphql`, settings.bootstrapToken));
    return [...statements];
  });
}

export async function connect(fleet: ServedFleet, teardown: Teardown): Promise<Client> {
  const client = new Client(fleet.databaseUrl);
  await client.connect();
  teardown.add(() => client.end());
  await client.query(PLAN_FOR_SHORT_STATEMENTS);
  return client;
}

export async function replay(client: Client, statements: readonly Statement[]): Promise<void> {
  for (const statement of statements) await client.query(statement);
}

/** The tables that the statements' plans read from end to end. */
export async function tablesScannedBy(
  client: Client,
  statements: readonly Statement[],
): Promise<string[]> {
  const tables = new Set<string>();
  for (const { text, values } of statements) {
    const { rows } = await client.query<{ 'QUERY PLAN': string }>(`EXPLAIN ${text}`, values);
    for (const row of rows) {
      const table = /Seq Scan on (\w+)/.exec(row['QUERY PLAN'])?.[1];
      if (table) tables.add(table);
    }
  }
  return [...tables].sort();
}
