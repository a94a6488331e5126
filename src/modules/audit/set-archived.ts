import type { EntityManager } from 'typeorm';
import { lockRow, updateRow, type EntityClass } from '../../platform/database/rows';
import type { Context, NodeRow } from '../core';
import { recordAudit } from './record-audit';

interface Archivable extends NodeRow {
  name: string;
  archivedAt: Date | null;
}

/** Archives or unarchives a record. Asking for the state that it is in changes nothing. */
export function setArchived<Row extends Archivable>(
  context: Context,
  row: Row,
  archived: boolean,
  audit: { noun: string; tenantId?: string },
  onChange?: (manager: EntityManager) => Promise<void>,
): Promise<Row> {
  return context.db.transaction(async (manager) => {
    const current = await lockRow(manager, row.constructor as EntityClass<Row>, row.id);
    if ((current.archivedAt !== null) === archived) return current;
    await recordAudit(manager, context, {
      action: `${audit.noun.replaceAll(' ', '_')}.${archived ? 'archived' : 'unarchived'}`,
      subject: current,
      summary: `${archived ? 'Archived' : 'Unarchived'} the ${audit.noun} "${current.name}".`,
      tenantId: audit.tenantId,
    });
    const changes = { archivedAt: archived ? context.now : null } as Partial<Row>;
    const changed = await updateRow(manager, current, changes);
    await onChange?.(manager);
    return changed;
  });
}
