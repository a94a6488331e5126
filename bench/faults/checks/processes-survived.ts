import { SECOND } from '../../../src/platform/clock';
import type { Ordeal } from '../ordeal';
import type { Complaint } from '../witness';
import { unless, type Check } from './check';

/** A pooled connection that died with the database may be found out a little later. */
const AFTERMATH_MS = 2 * SECOND;
const TIME_TO_RESUME_MS = 15 * SECOND;

/** A worker that is up and takes no jobs would go unnoticed beside one that does. */
function worksOn({ steadyWorker, outages, endedAt }: Ordeal): boolean {
  const outage = outages.findLast(({ until }) => until < endedAt - TIME_TO_RESUME_MS);
  const ends = [...steadyWorker.output.matchAll(/"time":"([^"]+)".*"run completed"/g)];
  return ends.some(([, time = '']) => Date.parse(time) > (outage?.until ?? 0));
}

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
    violations: [
      ...deaths,
      ...unless(worksOn(ordeal), 'A worker did nothing more after an outage.'),
      ...new Set(unclean.map(({ code, message }) => `${code}: ${message}`)),
    ],
  });
};
