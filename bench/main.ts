import 'reflect-metadata';
import { cpus, totalmem } from 'node:os';
import { withTeardown } from '../src/cli/lifecycle';
import type { Teardown } from '../src/server/teardown';
import { backupBenchmark } from './backups/backup.bench';
import { scaleBenchmark } from './backups/scale.bench';
import { workersBenchmark } from './backups/workers.bench';
import { fleetBenchmark } from './fleet/fleet.bench';
import { formatFigure, type Figure } from './support/figure';

type Benchmark = (teardown: Teardown) => AsyncIterable<Figure>;

const BENCHMARKS: Record<string, Benchmark> = {
  fleet: fleetBenchmark,
  backup: backupBenchmark,
  scale: scaleBenchmark,
  workers: workersBenchmark,
};

async function main(wanted: string[]): Promise<void> {
  const known = Object.keys(BENCHMARKS);
  const unknown = wanted.find((name) => !known.includes(name));
  if (unknown) {
    console.error(`There is no benchmark "${unknown}". Choose from ${known.join(', ')}.`);
    process.exitCode = 2;
    return;
  }

  const memory = Math.round(totalmem() / 2 ** 30);
  console.log(`${cpus().length} x ${cpus()[0]?.model}, ${memory} GiB, Node ${process.version}`);
  for (const [name, benchmark] of Object.entries(BENCHMARKS)) {
    if (wanted.length > 0 && !wanted.includes(name)) continue;
    await withTeardown(async (teardown) => {
      for await (const figure of benchmark(teardown)) {
        console.log(`\n${formatFigure(figure)}`);
        if (figure.isMet === false) process.exitCode = 1;
      }
    });
  }
}

void main(process.argv.slice(2));
