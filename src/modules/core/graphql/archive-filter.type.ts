import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { defineEnum } from './enums';

export enum ArchiveFilter {
  ACTIVE = 'ACTIVE',
  ARCHIVED = 'ARCHIVED',
  ALL = 'ALL',
}

defineEnum(ArchiveFilter, 'ArchiveFilter', 'Whether a list holds archived records.', {
  ACTIVE: 'Only those that are not archived. This is the default.',
  ARCHIVED: 'Only archived ones.',
  ALL: 'Both.',
});

export function whereArchive<Row extends ObjectLiteral>(
  query: SelectQueryBuilder<Row>,
  filter: ArchiveFilter | null | undefined,
): SelectQueryBuilder<Row> {
  if (filter === ArchiveFilter.ALL) return query;
  const test = filter === ArchiveFilter.ARCHIVED ? 'IS NOT NULL' : 'IS NULL';
  return query.andWhere(`${query.alias}.archivedAt ${test}`);
}
