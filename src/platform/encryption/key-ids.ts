import type { EntityManager } from 'typeorm';
import { findTables, type Table } from '../database/tables';
import { keyIdOf } from './cipher';

export interface SecretKeys {
  secretKey: Buffer;
  /** Accepted for opening, never used for sealing. */
  previousKeys: Buffer[];
}

const KEY_ID_BYTES = keyIdOf(Buffer.alloc(0)).length;

export function idsOfKeys(keys: readonly Buffer[]): string[] {
  return keys.map((key) => keyIdOf(key).toString('hex'));
}

/** Looks at every sealed value. Like the next, it needs no migration to have run. */
export async function keyIdsInUse(manager: EntityManager): Promise<string[]> {
  return keyIdsIn(manager, await findTables(manager));
}

/** The key without which nothing starts, once there is one. */
export async function keyIdsOfInstallation(manager: EntityManager): Promise<string[]> {
  const tables = (await findTables(manager)).filter(({ name }) => name === 'installation_keys');
  return keyIdsIn(manager, tables);
}

async function keyIdsIn(manager: EntityManager, tables: Table[]): Promise<string[]> {
  const ids = new Set<string>();
  for (const { name, sealedColumns } of tables) {
    for (const column of sealedColumns) {
      const rows = await manager.query<{ id: string }[]>(
        `SELECT DISTINCT encode(substring(${column} FOR ${KEY_ID_BYTES}), 'hex') AS id
         FROM ${name} WHERE ${column} IS NOT NULL`,
      );
      for (const { id } of rows) ids.add(id);
    }
  }
  return [...ids].sort();
}
