import type { SelectQueryBuilder } from 'typeorm';
import { parseGlobalId, whereOneOf } from '../../core';
import type { Origin } from './origin.entity';
import type { OriginFilter } from './origin.type';

export function whereOrigin<Row extends Origin>(
  query: SelectQueryBuilder<Row>,
  filter: OriginFilter | null | undefined,
): SelectQueryBuilder<Row> {
  for (const field of ['creatorId', 'createdWithId'] as const) {
    const id = filter?.[field];
    if (id != null) whereOneOf(query, `${query.alias}.${field}`, [parseGlobalId(id, field).id]);
  }
  return query;
}
