import type { NodeProcess } from '../../support/node-process';
import type { Ordeal } from '../ordeal';
import { unless, type Check, type Verdict } from './check';

const MEGABYTE = 2 ** 20;
const ALLOWED_GROWTH_MB = 5;

/**
 * Compares the least that survived a full collection in the middle third of the run with the least
 * in its last third. The first third is warm-up, and the least leaves out work under way.
 */
export const memoryFlat: Check = (ordeal) => {
  const verdicts = [
    judge('the server', ordeal.server, ordeal),
    judge('the worker that lived', ordeal.steadyWorker, ordeal),
  ];
  return Promise.resolve({
    seen: verdicts.map(({ seen }) => seen).join('; '),
    violations: verdicts.flatMap(({ violations }) => violations),
  });
};

function judge(name: string, { output }: NodeProcess, { startedAt, endedAt }: Ordeal): Verdict {
  const samples = [...output.matchAll(/live bytes (\d+) at (\d+)/g)].map(([, bytes, at]) => ({
    megabytes: Number(bytes) / MEGABYTE,
    third: Math.floor((3 * (Number(at) - startedAt)) / (endedAt - startedAt)),
  }));
  const leastIn = (third: number): number =>
    Math.min(...samples.filter((it) => it.third === third).map((it) => it.megabytes));
  const [middle, last] = [leastIn(1), leastIn(2)];
  const seen = `${name} went from ${middle.toFixed(1)} to ${last.toFixed(1)} MB`;
  const isFlat = Number.isFinite(middle) && last - middle <= ALLOWED_GROWTH_MB;
  return { seen, violations: unless(isFlat, `The memory of ${seen}.`) };
}
