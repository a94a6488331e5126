import { DefaultNamingStrategy, type Table } from 'typeorm';

const MAX_IDENTIFIER_LENGTH = 63;

/** snake_case columns, and constraints that a person can recognise in an error or a query plan. */
export class SnakeCaseNaming extends DefaultNamingStrategy {
  override columnName(propertyName: string, customName: string | undefined): string {
    return customName ?? propertyName.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  }

  override primaryKeyName(table: Table | string): string {
    return `${this.getTableName(table)}_pkey`;
  }

  override foreignKeyName(table: Table | string, columnNames: string[]): string {
    const name = `${this.getTableName(table)}_${columnNames.at(-1)}_fkey`;
    return name.length > MAX_IDENTIFIER_LENGTH ? super.foreignKeyName(table, columnNames) : name;
  }
}
