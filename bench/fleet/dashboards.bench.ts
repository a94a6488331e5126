import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, print, separateOperations } from 'graphql';
import type { Teardown } from '../../src/server/teardown';
import type { ApiClient } from '../support/api-client';
import { median, millisecondsOf, type Figure } from '../support/figure';
import type { ServedFleet } from './fleet';
import { connect, replay, statementsOf, tablesScannedBy } from './statements';

const WARM_UP_ROUNDS = 30;
const ROUNDS = 61;

/** Tables that grow with time. A dashboard that reads one of them whole will slow down. */
const HISTORY = [
  'operation_runs',
  'schedule_runs',
  'backup_sets',
  'backup_items',
  'policy_versions',
];

const OPERATIONS = separateOperations(
  parse(readFileSync(join(__dirname, '../../../schema/operations/dashboards.graphql'), 'utf8')),
);

type Send = (api: ApiClient) => Promise<unknown>;

export interface Fleets {
  usual: ServedFleet;
  large: ServedFleet;
  longLived: ServedFleet;
}

export async function* measureDashboards(
  { usual, large, longLived }: Fleets,
  teardown: Teardown,
): AsyncIterable<Figure> {
  const portfolio = operation('Portfolio', usual.workspaceId);
  const dashboard = operation('TenantDashboard', await driftingTenantOf(usual));
  const statements = await statementsOf(usual, portfolio);
  const sql = await connect(usual, teardown);

  const ms = await medians({
    replayed: () => replay(sql, statements),
    usual: () => portfolio(usual.api),
    longLived: () => portfolio(longLived.api),
    large: () => portfolio(large.api),
  });
  const ofUsual = { ms: ms.usual, of: 'on the usual fleet' };
  const replayed = {
    ms: ms.replayed,
    of: `for its ${statements.length} statements in turn through pg`,
  };
  yield compared('Portfolio, usual fleet', ms.usual, replayed, 2);
  yield compared('Portfolio, large fleet', ms.large, ofUsual, 6);
  yield compared('Portfolio, ten times the history', ms.longLived, ofUsual, 1.3);

  const one = await medians({
    usual: () => dashboard(usual.api),
    large: () => dashboard(large.api),
  });
  yield compared('TenantDashboard, large fleet', one.large, { ...ofUsual, ms: one.usual }, 1.3);
  const sends = [portfolio, dashboard];
  yield await checkPlans('large fleet', large, sends, HISTORY, teardown);
  // Elsewhere most findings are open, so reading them all is the right plan.
  const withFindings = [...HISTORY, 'findings'];
  yield await checkPlans('ten times the history', longLived, sends, withFindings, teardown);
}

function operation(name: string, id: string): Send {
  const document = OPERATIONS[name];
  if (!document) throw new Error(`No published operation is called ${name}.`);
  const query = print(document);
  return (api) => api.send(query, { id });
}

/** The model itself, which has the same id in every fleet. */
async function driftingTenantOf({ api, workspaceId }: ServedFleet): Promise<string> {
  const { workspace } = await api.send<{ workspace: { tenants: { nodes: { id: string }[] } } }>(
    `query ($id: ID!) {
      workspace(id: $id) { tenants(last: 1, filter: { search: "Drifting" }) { nodes { id } } }
    }`,
    { id: workspaceId },
  );
  return workspace.tenants.nodes[0]?.id ?? '';
}

/** Takes turns, so that whatever disturbs the machine disturbs all alike. */
async function medians<Name extends string>(
  works: Record<Name, () => Promise<unknown>>,
): Promise<Record<Name, number>> {
  const names = Object.keys(works) as Name[];
  const samples = new Map<Name, number[]>(names.map((name) => [name, []]));
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const name of names) {
      const milliseconds = await millisecondsOf(works[name]);
      if (round >= 0) samples.get(name)?.push(milliseconds);
    }
  }
  const entries = [...samples].map(([name, own]) => [name, median(own)]);
  return Object.fromEntries(entries) as Record<Name, number>;
}

function compared(
  work: string,
  ms: number,
  baseline: { ms: number; of: string },
  atMost: number,
): Figure {
  return {
    work,
    measured: `${ms.toFixed(1)} ms`,
    baseline: `${baseline.ms.toFixed(1)} ms ${baseline.of}`,
    outcome: `${(ms / baseline.ms).toFixed(2)} times; at most ${atMost}`,
    isMet: ms / baseline.ms <= atMost,
  };
}

async function checkPlans(
  name: string,
  fleet: ServedFleet,
  sends: Send[],
  history: string[],
  teardown: Teardown,
): Promise<Figure> {
  const statements = await statementsOf(fleet, async (api) => {
    for (const send of sends) await send(api);
  });
  const scanned = await tablesScannedBy(await connect(fleet, teardown), statements);
  const ofHistory = scanned.filter((table) => history.includes(table));
  return {
    work: `The plans of both dashboards' ${statements.length} statements, ${name}`,
    measured: `tables read whole: ${scanned.join(', ')}`,
    baseline: `tables of history: ${history.join(', ')}`,
    outcome: `${ofHistory.length} of those read whole; none may be`,
    isMet: ofHistory.length === 0,
  };
}
