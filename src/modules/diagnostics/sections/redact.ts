const INTERNAL_ID = /^id$|Ids?$/;
const SECRET = /secret|password|token|credential|certificate|private_?key|authorization/i;

/**
 * Drops database ids, which the API never gives out. No run should store a secret, but this is the
 * one place where stored data leaves untyped, so whatever is named like one is masked.
 */
export function redact(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(redact);
  if (typeof value !== 'object' || value === null) return value;
  const kept = Object.entries(value).filter(([key]) => !INTERNAL_ID.test(key));
  return Object.fromEntries(
    // A number under such a name is a tally, as of `provider_secret_expired`.
    kept.map(([key, inner]) => [
      key,
      SECRET.test(key) && typeof inner !== 'number' ? '[redacted]' : redact(inner),
    ]),
  );
}
