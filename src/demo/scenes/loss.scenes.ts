import { updateConnection } from '../../modules/connections';
import { DAY, shift } from '../../platform/clock';
import { Stage, type Scene } from '../stage';
import { backUp } from './backup.scenes';

/** Woodgrove loses its settings catalog policies, and its secret is about to expire. */
export const lossScenes: Scene[] = [
  {
    hoursAgo: 30,
    async play(stage: Stage): Promise<void> {
      const { tenantId } = await stage.addTenant('Woodgrove');
      await stage.act((context) =>
        updateConnection(context, {
          tenantId,
          clientSecretExpiresAt: shift(context.now, 20 * DAY),
        }),
      );
      await backUp(stage, 'Woodgrove');
    },
  },
  {
    hoursAgo: 6,
    async play(stage: Stage): Promise<void> {
      stage.tenant('Woodgrove').microsoft.objects('configurationPolicies').clear();
      await backUp(stage, 'Woodgrove');
    },
  },
];
