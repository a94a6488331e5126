import { z } from 'zod';
import { MicrosoftCloud } from '../../microsoft';
import type { Keyring } from '../../platform/encryption/keyring';
import { ConnectionProfile, CredentialKind } from './connection.entity';

// New credentials take effect at once. The ones that they replace are kept until a check has
// passed, so that a typing mistake does not cut a tenant off.

const signInSchema = z.object({
  cloud: z.enum(MicrosoftCloud),
  clientId: z.string(),
  credentialKind: z.enum(CredentialKind),
  credential: z.string(),
  certificateThumbprint: z.string().nullable(),
  certificateExpiresAt: z.coerce.date().nullable(),
  clientSecretExpiresAt: z.coerce.date().nullable(),
  connectedAt: z.coerce.date(),
});

/** The columns of a connection that say how it signs in. */
export type SignIn = Omit<z.infer<typeof signInSchema>, 'credential'> & {
  sealedCredential: Buffer;
};

/** What to fall back on once this connection is replaced. An unchecked one passes on its own. */
export function sealFallback(keyring: Keyring, replaced: ConnectionProfile): Buffer {
  if (replaced.sealedFallback) return replaced.sealedFallback;
  const credential = keyring.open(replaced.sealedCredential).toString();
  return keyring.seal(JSON.stringify(signInSchema.parse({ ...replaced, credential })));
}

export function openFallback(
  keyring: Keyring,
  { sealedFallback }: ConnectionProfile,
): SignIn | null {
  if (!sealedFallback) return null;
  const stored: unknown = JSON.parse(keyring.open(sealedFallback).toString());
  const { credential, ...facts } = signInSchema.parse(stored);
  return { ...facts, sealedCredential: keyring.seal(credential) };
}
