import { startInventorySync } from '../../modules/inventory';
import type { Scene } from '../stage';

export const inventoryScenes: Scene[] = [
  {
    hoursAgo: 1.9,
    async play(stage) {
      for (const name of ['Contoso', 'Northwind']) {
        await stage.act((context) => startInventorySync(context, stage.tenant(name)));
      }
    },
  },
];
