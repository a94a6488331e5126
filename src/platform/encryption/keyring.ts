import { createHmac, randomBytes } from 'node:crypto';
import { Column, Entity, PrimaryColumn, type DataSource } from 'typeorm';
import { Cipher } from './cipher';

@Entity('installation_keys')
export class InstallationKey {
  @PrimaryColumn('text')
  purpose!: string;

  @Column('bytea')
  sealedKey!: Buffer;
}

/** Every encrypted column is a `bytea` whose name starts with `sealed`. */
export interface Keyring {
  /** What every value sealed from now on starts with. */
  readonly keyId: Buffer;
  seal(plain: Buffer | string): Buffer;
  open(sealed: Buffer): Buffer;
  /** Tells whether two secrets are equal without letting a reader of the database guess either. */
  fingerprint(secret: string): string;
}

/**
 * The fingerprint key is stored sealed, not derived, so that fingerprints outlive a change of the
 * secret key. Opening it also proves at start-up that the secret key is the right one.
 */
export async function openKeyring(
  db: DataSource,
  secretKey: Buffer,
  previousKeys: readonly Buffer[] = [],
): Promise<Keyring> {
  const cipher = new Cipher(secretKey, previousKeys);
  const purpose = 'fingerprint';
  await db
    .createQueryBuilder()
    .insert()
    .into(InstallationKey)
    .values({ purpose, sealedKey: cipher.seal(randomBytes(32)) })
    .orIgnore()
    .execute();
  const stored = await db.manager.findOneByOrFail(InstallationKey, { purpose });
  const fingerprintKey = cipher.open(stored.sealedKey);

  return {
    keyId: cipher.keyId,
    seal: (plain) => cipher.seal(plain),
    open: (sealed) => cipher.open(sealed),
    fingerprint: (secret) =>
      createHmac('sha256', fingerprintKey).update(secret).digest('base64url'),
  };
}
