import { SECOND } from '../../../src/platform/clock';
import type { Complaint } from '../witness';
import { unless, type Check } from './check';

/** A pooled connection that died with the database may be found out a little later. */
const AFTERMATH_MS = 2 * SECOND;

export const processesSurvived: Check = (ordeal) => {
  const { server, steadyWorker, doomedWorkers, witness, outages } = ordeal;
  const isExcused = ({ code, sentAt, answeredAt }: Complaint): boolean =>
    code === 'DATABASE_UNAVAILABLE' &&
    outages.some(({ from, until }) => answeredAt >= from && sentAt <= until + AFTERMATH_MS);
  const unclean = witness.complaints.filter((complaint) => !isExcused(complaint));
  const deaths = [server, steadyWorker, ...doomedWorkers].flatMap((process) => {
    const { exitCode, signalCode, killed, spawnargs } = process.child;
    const hasDied = exitCode !== null || (signalCode !== null && !killed);
    return unless(!hasDied, `${spawnargs[2]} died by itself: ${process.output.slice(-800)}`);
  });
  const refused = witness.complaints.length - unclean.length;
  return Promise.resolve({
    seen: `${witness.requestCount} requests, ${refused} errors in ${outages.length} outages`,
    violations: [...deaths, ...new Set(unclean.map(({ code, message }) => `${code}: ${message}`))],
  });
};
