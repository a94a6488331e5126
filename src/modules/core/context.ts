import { unauthenticated } from '../../platform/errors';
import { Scope, type Grant } from './scope';
import type { Services } from './services';

/** Who did something, as runs and the audit log remember it. The system has no user id. */
export interface Actor {
  userId: string | null;
  name: string;
}

export const SYSTEM_ACTOR: Actor = { userId: null, name: 'TenantAtlas' };

export interface Caller extends Actor {
  userId: string;
  isServiceAccount: boolean;
  grants: readonly Grant[];
  /** The API token that came with the request, unless it came by single sign-on. */
  apiTokenId?: string;
}

/** What lives as long as one request or job: who acts, what they may see, and when it is. */
export interface Context extends Services {
  readonly now: Date;
  readonly requestId: string | null;
  readonly actor: Actor;
  /** Null for the system and for a request without valid credentials. */
  readonly caller: Caller | null;
  /** Replaced after a mutation, which may have changed the caller's memberships. */
  scope: Scope;
  readonly loaders: Map<unknown, unknown>;
}

export function requestContext(
  services: Services,
  caller: Caller | null,
  requestId: string | null = null,
): Context {
  return {
    ...services,
    logger: requestId ? services.logger.child({ requestId }) : services.logger,
    now: services.clock.now(),
    requestId,
    actor: caller ?? { userId: null, name: 'Anonymous' },
    caller,
    scope: new Scope(caller?.grants ?? []),
    loaders: new Map(),
  };
}

/** For workers and the command line, which see everything. Never give it to a resolver. */
export function systemContext(services: Services, actor: Actor = SYSTEM_ACTOR): Context {
  return { ...requestContext(services, null), actor, scope: Scope.UNRESTRICTED };
}

export function requireCaller(context: Context): Caller {
  if (!context.caller) throw unauthenticated();
  return context.caller;
}
