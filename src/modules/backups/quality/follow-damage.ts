import { defineInlineListener } from '../../core';
import { PolicyVersion, signalsOf, versionDamageChanged } from '../../policies';
import { BackupItem } from '../items/backup-item.entity';

/** Damage degrades every set that holds the version. */
export const flagDamagedItems = defineInlineListener(
  'flag_damaged_items',
  versionDamageChanged,
  async (manager, _context, { versionId }) => {
    const { evidence, damage } = await manager.findOneByOrFail(PolicyVersion, { id: versionId });
    await manager.update(BackupItem, { policyVersionId: versionId }, signalsOf(evidence, damage));
  },
);
