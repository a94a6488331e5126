import { open, type FeatureModule } from '../core';
import { DestinationResolver } from './destination.resolver';

export * from './build-destination';
export { Destination } from './destination.type';
export { DestinationKind } from './routes';

export const navigationModule: FeatureModule = {
  resolvers: [DestinationResolver],
  permissions: [{ Destination: { '*': open, url: open } }],
};
