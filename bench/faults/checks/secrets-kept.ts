import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Ordeal } from '../ordeal';
import { linesOf, unless, type Check } from './check';

const TABLES = `SELECT format('%I.%I', schemaname, tablename) FROM pg_tables
  WHERE schemaname NOT IN ('pg_catalog', 'information_schema')`;

/** Every access token that the simulator issues begins with this header. */
const ACCESS_TOKEN = 'eyJhbGciOiJub25lIn0';

/** Stored in clear, so a search that misses it could not find a secret either. */
const CONTROL = 'settingDefinitionId';

export const secretsKept: Check = async (ordeal) => {
  const places = await placesOf(ordeal);
  const secrets = secretsOf(ordeal);
  const placesWith = (secret: string | Buffer): string[] => {
    const forms = formsOf(Buffer.from(secret));
    const holders = [...places].filter(([, text]) => forms.some((form) => text.includes(form)));
    return holders.map(([place]) => place);
  };
  const megabytes = [...places.values()].reduce((sum, text) => sum + text.length, 0) / 2 ** 20;
  return {
    seen: `${secrets.length} secrets in ${places.size} logs and tables, ${megabytes.toFixed(1)} MB`,
    violations: [
      ...secrets.flatMap(([name, it]) => placesWith(it).map((place) => `${name} is in ${place}.`)),
      ...unless(
        placesWith(CONTROL).some((place) => place.startsWith('table')),
        'The search cannot see the content of policies.',
      ),
    ],
  };
};

function secretsOf({ customers, receiver, installation }: Ordeal): [string, string | Buffer][] {
  return [
    ...customers.flatMap(({ name, secret, microsoft }): [string, string][] => [
      [`The secret in ${name}'s policies`, secret],
      [`${name}'s client secret`, microsoft.app.secret],
    ]),
    ['An access token', ACCESS_TOKEN],
    ["The webhook's address", receiver.secretPath],
    ["The webhook's signing key", receiver.signingKey],
    ["The owner's token", installation.ownerToken],
    ['The secret key', Buffer.from(installation.settings.TENANTATLAS_SECRET_KEY ?? '', 'base64')],
    ['The database password', new URL(installation.databaseUrl).password],
  ];
}

/** In clear, and in base64 at each offset within a longer text; both also as `bytea` prints them. */
function formsOf(secret: Buffer): string[] {
  const encoded = [0, 1, 2].flatMap((offset) => {
    const aligned = secret.subarray(offset, secret.length - ((secret.length - offset) % 3));
    return [aligned.toString('base64'), aligned.toString('base64url')];
  });
  const forms = [secret, ...encoded.map((text) => Buffer.from(text))];
  return forms.flatMap((form) => [form.toString(), form.toString('hex')]);
}

async function placesOf(ordeal: Ordeal): Promise<Map<string, string>> {
  const { installation, server, steadyWorker, doomedWorkers, receiver, witness } = ordeal;
  const places = new Map([
    ["the server's log", server.output],
    ["PostgreSQL's log", await readFile(join(installation.dataDir, 'postgres.log'), 'utf8')],
    ['a job that was queued', [...ordeal.jobsSeen].join()],
    ['an alert that was sent', receiver.bodies.join()],
    ['an error that the API gave', JSON.stringify(witness.complaints)],
  ]);
  for (const [index, { output }] of [steadyWorker, ...doomedWorkers].entries()) {
    places.set(`the log of worker ${index + 1}`, output);
  }
  for (const table of await linesOf(ordeal, TABLES)) {
    const rows = await linesOf(ordeal, `SELECT stored::text FROM ${table} AS stored`);
    places.set(`table ${table}`, rows.join());
  }
  return places;
}
