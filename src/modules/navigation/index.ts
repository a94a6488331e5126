import { openTypes, type FeatureModule } from '../core';
import { Destination } from './destination.type';

export * from './build-destination';
export { Destination } from './destination.type';
export { DestinationKind } from './routes';

export const navigationModule: FeatureModule = { permissions: [openTypes(Destination)] };
