import { startBackup } from '../../modules/backups';
import type { Scene, Stage } from '../stage';
import { idOf } from '../stock';

const EXPIRED_SECRET = 7000222;
const NO_CONSENT = 7000229;

export async function backUp(stage: Stage, ...names: string[]): Promise<void> {
  for (const name of names) await stage.act((context) => startBackup(context, stage.tenant(name)));
}

/** Contoso ends up healthy, Fabrikam stale, Northwind degraded and Tailspin absent. */
export const backupScenes: Scene[] = [
  {
    hoursAgo: 74,
    async play(stage: Stage): Promise<void> {
      for (const name of ['Contoso', 'Fabrikam', 'Northwind']) await stage.addTenant(name);
      await backUp(stage, 'Contoso', 'Fabrikam', 'Northwind');
    },
  },
  {
    hoursAgo: 26,
    async play(stage: Stage): Promise<void> {
      stage.tenant('Fabrikam').microsoft.app.refusal = EXPIRED_SECRET;
      await backUp(stage, 'Contoso', 'Fabrikam', 'Northwind');
    },
  },
  {
    hoursAgo: 2,
    async play(stage: Stage): Promise<void> {
      const northwind = stage.tenant('Northwind').microsoft;
      northwind.groups.delete(idOf(northwind.groups, 'Pilot devices'));
      northwind.app.roles = northwind.app.roles.filter((role) => !role.includes('Apps'));
      (await stage.addTenant('Tailspin')).microsoft.app.refusal = NO_CONSENT;
      await backUp(stage, 'Contoso', 'Northwind', 'Tailspin');
    },
  },
  // Newly connected and never backed up: the worst tenant, and one that a backup heals.
  { hoursAgo: 1.5, play: (stage) => stage.addTenant('Litware') },
];
