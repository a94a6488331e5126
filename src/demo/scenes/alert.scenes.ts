import { AlertDestinationKind, alertDestinations, AlertEvent } from '../../modules/alerts';
import { createAlertDestination, createAlertRule } from '../../modules/alerts';
import type { Scene, Stage } from '../stage';

/** Loopback is refused, so Fabrikam's failing backup leaves a failed delivery and calls nobody. */
export const alertScenes: Scene[] = [
  {
    hoursAgo: 27,
    async play(stage: Stage): Promise<void> {
      const { workspaceId } = stage;
      const destination = await stage.act((context) =>
        createAlertDestination(context, {
          workspaceId,
          name: 'Service desk',
          kind: AlertDestinationKind.TEAMS,
          url: 'https://127.0.0.1:9/service-desk',
        }),
      );
      await stage.act((context) =>
        createAlertRule(context, {
          alertDestinationId: alertDestinations.globalId(destination.id),
          name: 'Failed runs at Fabrikam',
          event: AlertEvent.RUN_FAILED,
          tenantIds: [stage.tenant('Fabrikam').tenantId],
        }),
      );
    },
  },
];
