import { createLocalJWKSet, errors, type JSONWebKeySet, type JWTVerifyGetKey } from 'jose';
import { MINUTE, SECOND, type Clock } from '../../../platform/clock';

/** A key that the issuer withdraws is trusted no longer than this. */
const MAX_AGE_MS = 10 * MINUTE;

/** A token with an unknown key id makes the keys be fetched again, but no more often than this. */
const REFETCH_COOLDOWN_MS = 30 * SECOND;

type KeySet = ReturnType<typeof createLocalJWKSet>;

/** Keeps an issuer's published keys. jose's own remote set cannot take an undici dispatcher. */
export function issuerKeys(download: () => Promise<unknown>, clock: Clock): JWTVerifyGetKey {
  const now = (): number => clock.now().getTime();
  let known: { keys: KeySet; fetchedAt: number } | undefined;
  let pending: Promise<KeySet> | undefined;
  let refetchedAt = now();

  const reload = (): Promise<KeySet> =>
    (pending ??= download()
      .then((published) => {
        known = { keys: createLocalJWKSet(published as JSONWebKeySet), fetchedAt: now() };
        return known.keys;
      })
      .finally(() => (pending = undefined)));

  return async (header, token) => {
    const keys = known && now() - known.fetchedAt < MAX_AGE_MS ? known.keys : await reload();
    try {
      return await keys(header, token);
    } catch (error) {
      const mayRefetch = now() - refetchedAt >= REFETCH_COOLDOWN_MS;
      if (!(error instanceof errors.JWKSNoMatchingKey) || !mayRefetch) throw error;
      refetchedAt = now();
      return (await reload())(header, token);
    }
  };
}
