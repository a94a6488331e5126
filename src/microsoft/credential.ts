import { createHash, createPrivateKey, randomUUID, X509Certificate } from 'node:crypto';
import type { KeyObject } from 'node:crypto';
import { SignJWT } from 'jose';

/** A certificate credential holds the certificate and its private key, both in PEM. */
export type Credential =
  | { kind: 'secret'; secret: string }
  | { kind: 'certificate'; certificate: string; privateKey: string };

export class InvalidCertificate extends Error {
  constructor(
    readonly part: 'certificate' | 'privateKey',
    message: string,
  ) {
    super(message);
  }
}

export function inspectCertificate(
  certificatePem: string,
  privateKeyPem: string,
): { thumbprint: string; expiresAt: Date } {
  let certificate: X509Certificate;
  let key: KeyObject;
  try {
    certificate = new X509Certificate(certificatePem);
  } catch {
    throw new InvalidCertificate('certificate', 'The certificate must be X.509 in PEM.');
  }
  try {
    key = createPrivateKey({ key: privateKeyPem, passphrase: '' });
  } catch {
    throw new InvalidCertificate('privateKey', 'The private key must be PEM, with no passphrase.');
  }
  if (key.asymmetricKeyType !== 'rsa' || (key.asymmetricKeyDetails?.modulusLength ?? 0) < 2048) {
    throw new InvalidCertificate('privateKey', 'The key must be RSA, of 2048 bits or more.');
  }
  if (!certificate.checkPrivateKey(key)) {
    throw new InvalidCertificate('privateKey', 'The private key belongs to another certificate.');
  }
  return {
    thumbprint: certificate.fingerprint.replaceAll(':', ''),
    expiresAt: new Date(certificate.validTo),
  };
}

/** The token request's fields that prove who the app is. */
export async function proofOf(
  credential: Credential,
  clientId: string,
  tokenUrl: string,
): Promise<Record<string, string>> {
  if (credential.kind === 'secret') return { client_secret: credential.secret };
  const der = new X509Certificate(credential.certificate).raw;
  const assertion = await new SignJWT({})
    .setProtectedHeader({
      alg: 'PS256',
      typ: 'JWT',
      'x5t#S256': createHash('sha256').update(der).digest('base64url'),
    })
    .setAudience(tokenUrl)
    .setIssuer(clientId)
    .setSubject(clientId)
    .setJti(randomUUID())
    .setIssuedAt()
    .setNotBefore('0s')
    .setExpirationTime('10m')
    .sign(createPrivateKey(credential.privateKey));
  return {
    client_assertion_type: 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer',
    client_assertion: assertion,
  };
}
