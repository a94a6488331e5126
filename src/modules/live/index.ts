import { signedIn, type FeatureModule } from '../core';
import { LiveResolver } from './live.resolver';

export type { LiveContext } from './follow';

export const liveModule: FeatureModule = {
  resolvers: [LiveResolver],
  permissions: [
    { Subscription: { operationRunUpdated: signedIn, notificationReceived: signedIn } },
  ],
};
