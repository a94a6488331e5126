import type { EntityManager } from 'typeorm';
import { updateRow } from '../../../platform/database/rows';
import { RunStopped, type Execution } from '../../operations';
import type { RestoreItem } from '../items/restore-item.entity';
import { RestoreLink } from '../items/restore-link.entity';
import type { Step } from '../planning/step';
import { TenantWriteGrant } from '../write-gate/write-gate.entity';

/** Keeps each item's row ahead of what is sent to Microsoft, so that any attempt can go on. */
export class Journal {
  constructor(
    private readonly execution: Execution<unknown>,
    private readonly directoryId: string,
  ) {}

  /** Comes before every write. Throws if the run was cancelled or taken over, or writes are off. */
  async announce({ item }: Step, changes: Partial<RestoreItem>): Promise<void> {
    await this.execution.transaction(async (manager) => {
      const isAllowed = await manager.existsBy(TenantWriteGrant, { tenantId: item.tenantId });
      if (!isAllowed) throw new RunStopped('restore_writes_disabled');
      await note(manager, item, changes);
    });
  }

  async record({ item }: Step, changes: Partial<RestoreItem>): Promise<void> {
    await this.execution.transaction((manager) => note(manager, item, changes));
  }

  /** Not fenced: even a worker that has lost its run must say what it made, or no undo finds it. */
  async recordTarget({ item, blueprint }: Step, targetExternalId: string): Promise<void> {
    const { workspaceId, tenantId } = item;
    await this.execution.context.db.transaction(async (manager) => {
      await note(manager, item, { targetExternalId });
      if (!blueprint || blueprint.source.externalId === targetExternalId) return;
      const sourcePolicyId = blueprint.source.identity;
      const { directoryId } = this;
      const link = { workspaceId, tenantId, sourcePolicyId, directoryId, targetExternalId };
      await manager.upsert(RestoreLink, link, ['tenantId', 'sourcePolicyId']);
    });
  }
}

/** Changes the row and the step's copy of it, which later phases go by. */
export async function note(
  manager: EntityManager,
  item: RestoreItem,
  changes: Partial<RestoreItem>,
): Promise<void> {
  Object.assign(item, await updateRow(manager, item, changes));
}
