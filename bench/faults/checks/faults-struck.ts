import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { GRAPH_FAULTS } from '../graph-faults';
import { PROCESS_FAULTS } from '../saboteur';
import { Tally } from '../tally';
import type { Check } from './check';

/** What the faults must have left in the logs, if they hit anything. */
const TRACES = {
  'runs taken from a dead worker': /"reasonCode":"run_worker_lost".*"run interrupted"/g,
  'runs that lost the database': /database failed during a run/g,
  'crash recoveries': /automatic recovery in progress/g,
  'clean shutdowns': /received fast shutdown request/g,
};

export const faultsStruck: Check = async ({
  struck,
  steadyWorker,
  doomedWorkers,
  installation,
}) => {
  const logs = [steadyWorker, ...doomedWorkers].map(({ output }) => output);
  logs.push(await readFile(join(installation.dataDir, 'postgres.log'), 'utf8'));
  const traces = new Tally();
  for (const [name, pattern] of Object.entries(TRACES)) {
    logs
      .join('')
      .match(pattern)
      ?.forEach(() => traces.add(name));
  }
  const missing = [
    ...[...GRAPH_FAULTS, ...PROCESS_FAULTS].filter((name) => struck.of(name) === 0),
    ...Object.keys(TRACES).filter((name) => traces.of(name) === 0),
  ];
  return {
    seen: `${struck.toString()}; logged: ${traces.toString()}`,
    violations: missing.map((name) => `None of: ${name}. The run may be too short.`),
  };
};
