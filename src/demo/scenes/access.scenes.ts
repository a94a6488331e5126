import { createInvitation, createServiceAccount, updateWorkspace } from '../../modules/access';
import { Role } from '../../modules/core';
import { rememberWorkspace } from '../../modules/tenant-context';
import type { Scene, Stage } from '../stage';

export const accessScenes: Scene[] = [
  {
    hoursAgo: 100,
    async play(stage: Stage): Promise<void> {
      const { workspaceId } = stage;
      await stage.act((context) =>
        updateWorkspace(context, { workspaceId, name: 'Demo provider' }),
      );
      await stage.act((context) => rememberWorkspace(context, { workspaceId }));
      await stage.act((context) =>
        createServiceAccount(context, { workspaceId, name: 'Wall display', role: Role.GUEST }),
      );
      await stage.act((context) =>
        createInvitation(context, { workspaceId, name: 'Service desk', role: Role.OPERATOR }),
      );
    },
  },
];
