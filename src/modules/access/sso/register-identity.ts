import { takeTurn } from '../../../platform/database/rows';
import { MAX_NAME_LENGTH } from '../../../platform/validation';
import { systemContext, type Services } from '../../core';
import { createUser } from '../users/create-user';
import type { VerifiedIdentity } from './oidc-verifier';
import { UserIdentity } from './user-identity.entity';

/** The first sign-in creates the user, who belongs to no workspace until they are invited. */
export function registerIdentity(
  services: Services,
  { issuer, subject, name }: VerifiedIdentity,
): Promise<string> {
  return services.db.transaction(async (manager) => {
    await takeTurn(manager, `identity ${issuer} ${subject}`);
    const known = await manager.findOneBy(UserIdentity, { issuer, subject });
    if (known) return known.userId;
    const shown = name?.slice(0, MAX_NAME_LENGTH).replace(/\p{C}/gu, '').trim() || 'Unnamed user';
    const user = await createUser(manager, systemContext(services), { name: shown });
    await manager.insert(UserIdentity, { issuer, subject, userId: user.id });
    return user.id;
  });
}
