import { createCipheriv, createDecipheriv, createHash, randomBytes } from 'node:crypto';

const KEY_ID_BYTES = 8;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export function keyIdOf(key: Buffer): Buffer {
  return createHash('sha256').update('key id').update(key).digest().subarray(0, KEY_ID_BYTES);
}

/** AES-256-GCM. A sealed value is key id, nonce, ciphertext and tag, in that order. */
export class Cipher {
  readonly keyId: Buffer;

  private readonly keysById: Map<string, Buffer>;

  constructor(
    private readonly key: Buffer,
    previousKeys: readonly Buffer[] = [],
  ) {
    this.keyId = keyIdOf(key);
    this.keysById = new Map(
      [key, ...previousKeys].map((each) => [keyIdOf(each).toString('hex'), each]),
    );
  }

  seal(plain: Buffer | string): Buffer {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.key, nonce);
    const body = Buffer.concat([cipher.update(plain), cipher.final()]);
    return Buffer.concat([this.keyId, nonce, body, cipher.getAuthTag()]);
  }

  open(sealed: Buffer): Buffer {
    const keyId = sealed.subarray(0, KEY_ID_BYTES).toString('hex');
    const key = this.keysById.get(keyId);
    if (!key) {
      throw new Error(
        `TENANTATLAS_SECRET_KEY is not the key that encrypted this data ` +
          `(it has key id ${this.keyId.toString('hex')}, the data ${keyId}). ` +
          `After a change of key, put the old one in TENANTATLAS_PREVIOUS_SECRET_KEYS.`,
      );
    }
    const bodyStart = KEY_ID_BYTES + NONCE_BYTES;
    const nonce = sealed.subarray(KEY_ID_BYTES, bodyStart);
    const decipher = createDecipheriv('aes-256-gcm', key, nonce);
    decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
    const body = sealed.subarray(bodyStart, -TAG_BYTES);
    return Buffer.concat([decipher.update(body), decipher.final()]);
  }
}
