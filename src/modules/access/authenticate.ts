import type { Caller, Services } from '../core';
import type { VerifiedIdentity } from './sso/oidc-verifier';
import { registerIdentity } from './sso/register-identity';
import { hashSecret } from './tokens/secret';
import { UserKind } from './users/user.entity';

/** Every request pays for this, so the user and all their memberships come in one statement. */
const SELECT_CALLER = `
  SELECT u.id AS "userId", u.display_name AS name,
         u.kind = '${UserKind.SERVICE_ACCOUNT}' AS "isServiceAccount",
         ARRAY(
           SELECT json_build_object(
             'workspaceId', m.workspace_id,
             'role', m.role,
             'coversAllTenants', m.covers_all_tenants,
             'workspaceArchived', w.archived_at IS NOT NULL,
             'tenantIds', ARRAY(SELECT tenant_id FROM membership_tenants WHERE membership_id = m.id))
           FROM memberships m JOIN workspaces w ON w.id = m.workspace_id
           WHERE m.user_id = u.id
         ) AS grants`;

/** Null for a token that is unknown, expired or revoked. */
export async function authenticate({ db, clock }: Services, token: string): Promise<Caller | null> {
  const [caller] = await db.query<Caller[]>(
    `${SELECT_CALLER}, t.id AS "apiTokenId"
     FROM users u JOIN api_tokens t ON t.user_id = u.id
     WHERE t.hash = $1 AND t.revoked_at IS NULL AND (t.expires_at IS NULL OR t.expires_at > $2)`,
    [hashSecret(token), clock.now()],
  );
  return caller ?? null;
}

export async function authenticateIdentity(
  services: Services,
  identity: VerifiedIdentity,
): Promise<Caller | null> {
  const [caller] = await services.db.query<Caller[]>(
    `${SELECT_CALLER} FROM users u JOIN user_identities i ON i.user_id = u.id
     WHERE i.issuer = $1 AND i.subject = $2`,
    [identity.issuer, identity.subject],
  );
  return caller ?? loadCaller(services, await registerIdentity(services, identity));
}

/** A user's standing at this moment, for work that outlasts the request that began it. */
export async function loadCaller({ db }: Services, userId: string): Promise<Caller | null> {
  const [caller] = await db.query<Caller[]>(`${SELECT_CALLER} FROM users u WHERE u.id = $1`, [
    userId,
  ]);
  return caller ?? null;
}
