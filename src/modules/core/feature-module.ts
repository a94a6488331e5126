import type { Request, Response } from 'express';
import type { EntityClass } from '../../platform/database/rows';
import type { Context } from './context';
import type { Job } from './job';
import type { AnyNodeKind } from './node-kind';
import type { Permissions } from './rules';

/** An HTTP endpoint beside GraphQL. It may throw the same errors as a resolver. */
export interface Route {
  method: 'get' | 'post';
  path: string;
  handle(context: Context, request: Request, response: Response): Promise<void>;
}

/** All that the server needs to know about a feature. */
export interface FeatureModule {
  resolvers?: (new () => object)[];
  permissions: Permissions[];
  nodes?: AnyNodeKind[];
  /** Tables besides those of `nodes`. */
  entities?: EntityClass[];
  jobs?: Job[];
  routes?: Route[];
}
