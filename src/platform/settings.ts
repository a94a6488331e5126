import { resolve } from 'node:path';
import envPaths from 'env-paths';
import { z } from 'zod';
import { readProxySettings, type ProxySettings } from './outbound/proxy-settings';

const LOOPBACK_HOST = /^(localhost|127(\.\d{1,3}){3}|\[::1\])$/;

function wholeNumber(min: number, max: number): z.ZodType<number> {
  const message = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number(message).int(message).min(min, message).max(max, message);
}

/** Tokens and secrets travel to these origins, so only loopback may go without TLS. */
export function isSecureUrl(url: URL): boolean {
  return (
    url.protocol === 'https:' || (url.protocol === 'http:' && LOOPBACK_HOST.test(url.hostname))
  );
}

const origin = z
  .string()
  .refine((text) => URL.canParse(text), { message: 'must be a URL', abort: true })
  .transform((text) => new URL(text))
  .refine((url) => url.href === `${url.origin}/`, 'must be an origin, with no path or credentials')
  .refine(isSecureUrl, 'must use https, or http on loopback')
  .transform((url) => url.origin);

const secretKey = z
  .string()
  .trim()
  .regex(/^[A-Za-z0-9+/]{43}=?$/, 'must be 32 bytes in base64 (openssl rand -base64 32)')
  .transform((text): Buffer => Buffer.from(text, 'base64'));

function listOf(isValid: (entry: string) => boolean, message: string): z.ZodType<string[]> {
  return z
    .string()
    .transform((text) => text.split(',').map((entry) => entry.trim()))
    .refine((entries) => entries.every(isValid), `must be a comma-separated list of ${message}`);
}

/** `access_as_user` holds for every issuer, and `https://issuer.example access_as_user` for one. */
const acceptedValues = listOf(
  (entry) => /^(\S+ +)?\S+$/.test(entry),
  'values, each alone or after an issuer and a space',
)
  .transform((entries) =>
    entries.map((entry): AcceptedValue => {
      const [value = '', issuer] = entry.split(/ +/).reverse();
      return { issuer, value };
    }),
  )
  .default([]);

const addressOrRange = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()]);

const environment = z.object({
  HOST: z.string().default('127.0.0.1'),
  PORT: wholeNumber(0, 65_535).default(4000),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must start with postgres://')
    .optional(),
  TENANTATLAS_DATA_DIR: z.string().default(envPaths('tenantatlas', { suffix: '' }).data),
  TENANTATLAS_SECRET_KEY: secretKey.optional(),
  TENANTATLAS_PREVIOUS_SECRET_KEYS: z
    .string()
    .transform((text) => text.split(','))
    .pipe(z.array(secretKey))
    .default([]),
  TENANTATLAS_BOOTSTRAP_TOKEN: z
    .string()
    .regex(/^[!-~]{32,512}$/, 'must be 32 to 512 printable ASCII characters without spaces')
    .optional(),
  TENANTATLAS_APP_URL: z
    .url({ protocol: /^https?$/, error: 'must be an http or https URL' })
    .transform((text) => text.replace(/\/+$/, ''))
    .default('http://localhost:5173'),
  TENANTATLAS_OIDC_ISSUERS: listOf(
    (entry) => URL.canParse(entry) && isSecureUrl(new URL(entry)),
    'https URLs',
  ).optional(),
  TENANTATLAS_OIDC_AUDIENCES: listOf(Boolean, 'audiences').optional(),
  TENANTATLAS_OIDC_SCOPES: acceptedValues,
  TENANTATLAS_OIDC_APP_ROLES: acceptedValues,
  TENANTATLAS_CORS_ORIGINS: listOf(
    (entry) => URL.canParse(entry) && new URL(entry).origin === entry,
    'origins, such as https://dashboard.example',
  ).default([]),
  TENANTATLAS_REQUESTS_PER_MINUTE: wholeNumber(1, 100_000_000).default(12_000),
  TENANTATLAS_STATEMENT_TIMEOUT_MS: wholeNumber(100, 3_600_000).default(30_000),
  TENANTATLAS_GRAPH_URL: origin.optional(),
  TENANTATLAS_LOGIN_URL: origin.optional(),
  TENANTATLAS_GRAPH_TIMEOUT_SECONDS: wholeNumber(1, 600).default(60),
  TENANTATLAS_BACKUP_FRESHNESS_HOURS: wholeNumber(1, 8760).default(24),
  TENANTATLAS_SCHEDULE_GRACE_MINUTES: wholeNumber(0, 10_080).default(30),
  TENANTATLAS_WORKER_CONCURRENCY: wholeNumber(1, 100).default(8),
  TENANTATLAS_RESERVED_CONCURRENCY: wholeNumber(1, 100).default(2),
  TENANTATLAS_WORKER_TIMEOUT_SECONDS: wholeNumber(1, 120).default(20),
  TENANTATLAS_ALERT_ALLOWED_HOSTS: listOf(
    (entry) => addressOrRange.safeParse(entry).success,
    'IP addresses or CIDR ranges',
  ).default([]),
  TENANTATLAS_LOG_LEVEL: z
    .enum(
      ['debug', 'info', 'warn', 'error', 'silent'],
      'must be debug, info, warn, error or silent',
    )
    .default('info'),
});

export interface AcceptedValue {
  /** Undefined for every issuer. */
  issuer: string | undefined;
  value: string;
}

export interface OidcSettings {
  issuers: string[];
  audiences: string[];
  scopes: AcceptedValue[];
  appRoles: AcceptedValue[];
}

/** Who may call the API, from where, and how much they may ask. */
export interface ApiSettings {
  oidc: OidcSettings | undefined;
  corsOrigins: string[];
  requestsPerMinute: number;
  statementTimeoutMs: number;
}

export interface Settings {
  api: ApiSettings;
  host: string;
  port: number;
  databaseUrl: string | undefined;
  dataDir: string;
  secretKey: Buffer | undefined;
  /** Accepted for opening, never used for sealing. */
  previousSecretKeys: Buffer[];
  bootstrapToken: string | undefined;
  appUrl: string;
  graphUrl: string | undefined;
  loginUrl: string | undefined;
  graphTimeoutSeconds: number;
  backupFreshnessHours: number;
  scheduleGraceMinutes: number;
  workerConcurrency: number;
  /** Further workers, which take no background runs. */
  reservedConcurrency: number;
  /** How long a worker may be silent before its work passes to another. */
  workerTimeoutSeconds: number;
  /** Addresses and CIDR ranges that alerts may reach though not public, or without TLS. */
  alertAllowedHosts: string[];
  proxies: ProxySettings;
  logLevel: string;
}

export function readSettings(variables: Record<string, string | undefined>): Settings {
  const given = Object.fromEntries(Object.entries(variables).filter(([, value]) => value !== ''));
  const result = environment.safeParse(given);
  if (!result.success) {
    const problems = result.error.issues.map(
      ({ path, message }) => `${String(path[0])} ${message}.`,
    );
    throw new Error([...new Set(problems)].join('\n'));
  }

  const env = result.data;
  if (env.DATABASE_URL && !env.TENANTATLAS_SECRET_KEY) {
    throw new Error(
      'TENANTATLAS_SECRET_KEY is required with DATABASE_URL (openssl rand -base64 32).',
    );
  }
  const { TENANTATLAS_OIDC_ISSUERS: issuers, TENANTATLAS_OIDC_AUDIENCES: audiences } = env;
  if (Boolean(issuers) !== Boolean(audiences)) {
    throw new Error(
      'TENANTATLAS_OIDC_ISSUERS and TENANTATLAS_OIDC_AUDIENCES must be set together.',
    );
  }
  for (const name of ['TENANTATLAS_OIDC_SCOPES', 'TENANTATLAS_OIDC_APP_ROLES'] as const) {
    if (env[name].some(({ issuer }) => !issuers || (issuer && !issuers.includes(issuer)))) {
      throw new Error(
        `${name} must be for issuers in TENANTATLAS_OIDC_ISSUERS. Separate values with commas.`,
      );
    }
  }
  const { TENANTATLAS_OIDC_SCOPES: scopes, TENANTATLAS_OIDC_APP_ROLES: appRoles } = env;
  return {
    api: {
      oidc: issuers && audiences && { issuers, audiences, scopes, appRoles },
      corsOrigins: env.TENANTATLAS_CORS_ORIGINS,
      requestsPerMinute: env.TENANTATLAS_REQUESTS_PER_MINUTE,
      statementTimeoutMs: env.TENANTATLAS_STATEMENT_TIMEOUT_MS,
    },
    host: env.HOST,
    port: env.PORT,
    databaseUrl: env.DATABASE_URL,
    dataDir: resolve(env.TENANTATLAS_DATA_DIR),
    secretKey: env.TENANTATLAS_SECRET_KEY,
    previousSecretKeys: env.TENANTATLAS_PREVIOUS_SECRET_KEYS,
    bootstrapToken: env.TENANTATLAS_BOOTSTRAP_TOKEN,
    appUrl: env.TENANTATLAS_APP_URL,
    graphUrl: env.TENANTATLAS_GRAPH_URL,
    loginUrl: env.TENANTATLAS_LOGIN_URL,
    graphTimeoutSeconds: env.TENANTATLAS_GRAPH_TIMEOUT_SECONDS,
    backupFreshnessHours: env.TENANTATLAS_BACKUP_FRESHNESS_HOURS,
    scheduleGraceMinutes: env.TENANTATLAS_SCHEDULE_GRACE_MINUTES,
    workerConcurrency: env.TENANTATLAS_WORKER_CONCURRENCY,
    reservedConcurrency: env.TENANTATLAS_RESERVED_CONCURRENCY,
    workerTimeoutSeconds: env.TENANTATLAS_WORKER_TIMEOUT_SECONDS,
    alertAllowedHosts: env.TENANTATLAS_ALERT_ALLOWED_HOSTS,
    proxies: readProxySettings(given),
    logLevel: env.TENANTATLAS_LOG_LEVEL,
  };
}
