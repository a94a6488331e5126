import type { FeatureModule } from './feature-module';
import { Badge } from './graphql/badge.type';
import { PageInfo } from './graphql/connection.type';
import { UserError } from './graphql/payload.type';
import { openTypes } from './rules';

export * from './capability';
export * from './context';
export * from './feature-module';
export * from './graphql/archive-filter.type';
export * from './graphql/badge.type';
export * from './graphql/connection.type';
export * from './graphql/enums';
export * from './graphql/input-argument';
export * from './graphql/node.type';
export * from './graphql/payload.type';
export * from './graphql/scalars';
export * from './graphql/tone.type';
export * from './job';
export * from './list';
export * from './loader';
export * from './node-kind';
export * from './ownership';
export * from './rules';
export * from './scope';
export * from './services';

export const coreModule: FeatureModule = { permissions: [openTypes(Badge, PageInfo, UserError)] };
