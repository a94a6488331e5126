import {
  GROUP_PERMISSION,
  isGranted,
  permissionsToRead,
  POLICY_TYPES,
  type PolicyType,
} from '../../intune';
import { GraphFailure, orFailure, type GraphClient, type GraphFailureCode } from '../../microsoft';
import { isUnlicensed, missingIntuneLicence } from './licence';

export interface AccessCheck {
  /** Why nothing can be read, if that is so. */
  failure: GraphFailure | null;
  grantedPermissions: string[] | null;
  missingPermissions: string[] | null;
  /** Permissions that a read could show neither to be there nor to be missing. */
  unproved: Probe[];
}

interface Probe {
  permission: string;
  failure: GraphFailure;
}

/** These speak of one collection, which a cloud may lack, and say nothing of the connection. */
const NOT_SERVED: readonly GraphFailureCode[] = ['provider_not_found', 'provider_request_rejected'];

/** Graph checks the permission before it looks for the group. */
const NO_SUCH_GROUP = 'groups/00000000-0000-0000-0000-000000000000?$select=id';

/** Signs in and finds out whether the connection may read these types. */
export async function checkAccess(
  client: GraphClient,
  types: readonly PolicyType[],
): Promise<AccessCheck> {
  const granted = await orFailure(client.grantedPermissions());
  if (granted instanceof GraphFailure) {
    const noConsent = granted.reasonCode === 'provider_consent_missing';
    return {
      failure: granted,
      grantedPermissions: noConsent ? [] : null,
      missingPermissions: noConsent ? permissionsToRead(types) : null,
      unproved: [],
    };
  }
  return granted ? checkByToken(client, types, granted) : checkByReading(client, types);
}

/** A token proves neither a licence nor that Intune accepts it, so one real read is tried. */
async function checkByToken(
  client: GraphClient,
  types: readonly PolicyType[],
  granted: readonly string[],
): Promise<AccessCheck> {
  const missing = permissionsToRead(types).filter((name) => !isGranted(name, granted));
  const readable = types.filter(
    ({ permissions }) => !permissions.read.some((name) => missing.includes(name)),
  );
  return {
    failure: await tryReading(client, readable),
    grantedPermissions: granted.toSorted(),
    missingPermissions: missing,
    unproved: [],
  };
}

/** Microsoft does not promise that a token can be decoded. Then each permission is tried out. */
async function checkByReading(
  client: GraphClient,
  types: readonly PolicyType[],
): Promise<AccessCheck> {
  const probes = await Promise.all(
    permissionsToRead(types).map(async (permission) => {
      const needing = types.filter(({ permissions }) => permissions.read.includes(permission));
      const failure = await (permission === GROUP_PERMISSION
        ? failureOf(client.find(NO_SUCH_GROUP))
        : tryReading(client, needing));
      return { permission, failure, service: needing[0]?.service };
    }),
  );
  const failed = probes.flatMap(({ permission, failure }) =>
    failure ? [{ permission, failure }] : [],
  );
  const ofPolicies = probes.filter(({ service }) => service);
  const readsNothing = ofPolicies.every(({ failure }) => failure);

  return {
    failure: missingIntuneLicence(probes) ?? ((readsNothing && ofPolicies[0]?.failure) || null),
    grantedPermissions: null,
    missingPermissions: failed.filter(isDenied).map(({ permission }) => permission),
    unproved: failed.filter((probe) => !isDenied(probe) && !isUnlicensed(probe.failure)),
  };
}

/** Reads the first of the types that this tenant serves. Null if that worked. */
async function tryReading(
  client: GraphClient,
  [type, ...others]: readonly PolicyType[],
): Promise<GraphFailure | null> {
  if (!type) {
    return new GraphFailure('provider_permission_missing', 'The app may read no policy type.');
  }
  const failure = await failureOf(client.get(type.path));
  const moveOn = failure && NOT_SERVED.includes(failure.reasonCode) && others.length > 0;
  return moveOn ? tryReading(client, others) : failure;
}

async function failureOf(read: Promise<unknown>): Promise<GraphFailure | null> {
  const result = await orFailure(read);
  return result instanceof GraphFailure ? result : null;
}

function isDenied({ failure }: Probe): boolean {
  return failure.reasonCode === 'provider_permission_missing';
}

/**
 * Only some policies need a further permission, such as those with an encrypted value. No check
 * looks for it, so one that a backup lacked stays missing until the token has it.
 */
export function withStillNeeded(check: AccessCheck, lacked: readonly string[]): AccessCheck {
  const checkable = permissionsToRead(POLICY_TYPES);
  const further = lacked.filter(
    (name) => !checkable.includes(name) && !isGranted(name, check.grantedPermissions ?? []),
  );
  if (check.failure || further.length === 0) return check;
  return { ...check, missingPermissions: [...(check.missingPermissions ?? []), ...further].sort() };
}
