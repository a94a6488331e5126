// Reads back all that is stored: at once for an operator, and a little at a time in a worker.
import { Any, IsNull, LessThan, MoreThan } from 'typeorm';
import { DAY, shift } from '../../../platform/clock';
import { chunksOf } from '../../../platform/database/rows';
import { unreadableValues, type UnreadableValue } from '../../../platform/encryption/reseal';
import { definePeriodicJob, systemContext, type Context } from '../../core';
import { PolicyVersion } from '../policy-version.entity';
import { checkVersions, type CheckedVersion } from './check-versions';

const CHECK_AGAIN_AFTER = 30 * DAY;
const VERSIONS_PER_MINUTE = 500;
const VERSIONS_AT_ONCE = 10;

export interface Verification {
  versionCount: number;
  damagedVersions: CheckedVersion[];
  /** Encrypted values other than those of versions, such as credentials. */
  unreadableValues: UnreadableValue[];
}

export async function verifyStore(context: Context): Promise<Verification> {
  const damagedVersions: CheckedVersion[] = [];
  let versionCount = 0;
  for (let after: string | undefined; ;) {
    const batch = await context.db.manager.find(PolicyVersion, {
      select: { id: true },
      where: after ? { id: MoreThan(after) } : {},
      order: { id: 'ASC' },
      take: VERSIONS_PER_MINUTE,
    });
    after = batch.at(-1)?.id;
    if (!after) break;
    versionCount += batch.length;
    damagedVersions.push(...(await damagedAmong(context, batch)));
  }
  return { versionCount, damagedVersions, unreadableValues: await otherUnreadable(context) };
}

export const verifyDueVersions = definePeriodicJob('verify_due_versions', 60, async (services) => {
  const context = systemContext(services);
  const due = await context.db.manager.find(PolicyVersion, {
    select: { id: true },
    where: [
      { checkedAt: IsNull() },
      { checkedAt: LessThan(shift(context.now, -CHECK_AGAIN_AFTER)) },
    ],
    take: VERSIONS_PER_MINUTE,
  });
  for (const { id, tenantId, damage } of await damagedAmong(context, due)) {
    context.logger.error({ policyVersionId: id, tenantId, damage }, 'a stored version is damaged');
  }
});

export const verifySecrets = definePeriodicJob('verify_secrets', DAY / 1000, async (services) => {
  const context = systemContext(services);
  for (const value of await otherUnreadable(context)) {
    context.logger.error(value, 'a stored secret cannot be decrypted');
  }
});

async function damagedAmong(
  context: Context,
  versions: readonly { id: string }[],
): Promise<CheckedVersion[]> {
  const damaged: CheckedVersion[] = [];
  for (const ids of chunksOf(
    versions.map(({ id }) => id),
    VERSIONS_AT_ONCE,
  )) {
    await context.db.transaction(async (manager) => {
      damaged.push(...(await checkVersions(manager, context, ids)).filter(({ damage }) => damage));
      await manager.update(PolicyVersion, { id: Any(ids) }, { checkedAt: context.now });
    });
  }
  return damaged;
}

function otherUnreadable({ db, keyring }: Context): Promise<UnreadableValue[]> {
  return unreadableValues(db, keyring, { except: PolicyVersion });
}
