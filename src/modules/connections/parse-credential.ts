import { z } from 'zod';
import { inspectCertificate, InvalidCertificate, type Credential } from '../../microsoft';
import { refusal, UserErrorCode } from '../../platform/errors';
import { nameSchema, parseInput } from '../../platform/validation';
import { timeInWords } from '../../platform/wording';
import { CredentialKind, type ConnectionProfile } from './connection.entity';
import type { ConnectTenantInput } from './connection.type';

const material = z
  .string()
  .trim()
  .min(1, 'must not be empty')
  .max(16_384, 'must be at most 16,384 characters')
  .nullish();

const schema = z.object({
  clientId: nameSchema,
  clientSecret: material,
  certificate: material,
  privateKey: material,
});

type CredentialFacts = Pick<
  ConnectionProfile,
  | 'clientId'
  | 'credentialKind'
  | 'certificateThumbprint'
  | 'certificateExpiresAt'
  | 'clientSecretExpiresAt'
>;

export function parseCredential(
  input: ConnectTenantInput,
  now: Date,
): CredentialFacts & { credential: Credential } {
  const { clientId, clientSecret, certificate, privateKey } = parseInput(schema, input);
  if (clientSecret && !certificate && !privateKey) {
    return {
      clientId,
      credential: { kind: 'secret', secret: clientSecret },
      credentialKind: CredentialKind.CLIENT_SECRET,
      certificateThumbprint: null,
      certificateExpiresAt: null,
      clientSecretExpiresAt: parseSecretExpiry(input, CredentialKind.CLIENT_SECRET, now) ?? null,
    };
  }
  if (clientSecret || !certificate || !privateKey) {
    const message = 'Give either clientSecret, or both certificate and privateKey.';
    throw refusal(UserErrorCode.INVALID, 'clientSecret', message);
  }

  const { thumbprint, expiresAt } = inspect(certificate, privateKey);
  if (expiresAt <= now) {
    const message = `The certificate expired at ${timeInWords(expiresAt)}.`;
    throw refusal(UserErrorCode.INVALID, 'certificate', message);
  }
  return {
    clientId,
    credential: { kind: 'certificate', certificate, privateKey },
    credentialKind: CredentialKind.CERTIFICATE,
    certificateThumbprint: thumbprint,
    certificateExpiresAt: expiresAt,
    clientSecretExpiresAt: parseSecretExpiry(input, CredentialKind.CERTIFICATE, now) ?? null,
  };
}

export function parseSecretExpiry(
  { clientSecretExpiresAt: expiresAt }: Pick<ConnectTenantInput, 'clientSecretExpiresAt'>,
  kind: CredentialKind,
  now: Date,
): Date | null | undefined {
  if (!expiresAt) return expiresAt;
  const field = 'clientSecretExpiresAt';
  if (kind === CredentialKind.CERTIFICATE) {
    throw refusal(UserErrorCode.INVALID, field, 'A certificate states its own expiry. Omit this.');
  }
  if (expiresAt > now) return expiresAt;
  throw refusal(UserErrorCode.INVALID, field, `The secret expired at ${timeInWords(expiresAt)}.`);
}

function inspect(certificate: string, privateKey: string): ReturnType<typeof inspectCertificate> {
  try {
    return inspectCertificate(certificate, privateKey);
  } catch (error) {
    if (!(error instanceof InvalidCertificate)) throw error;
    throw refusal(UserErrorCode.INVALID, error.part, error.message);
  }
}
