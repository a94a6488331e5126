import { startInventorySync } from '../../modules/inventory';
import type { Scene, Stage } from '../stage';

export const inventoryScenes: Scene[] = [
  {
    hoursAgo: 1.9,
    async play(stage: Stage): Promise<void> {
      for (const name of ['Contoso', 'Northwind']) {
        await stage.act((context) => startInventorySync(context, stage.tenant(name)));
      }
    },
  },
];
