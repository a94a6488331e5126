import 'reflect-metadata';
import { mkdtemp, copyFile, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { withTeardown } from '../../src/cli/lifecycle';
import type { Check } from './checks/check';
import { faultsStruck } from './checks/faults-struck';
import { memoryFlat } from './checks/memory-flat';
import { nothingTwice } from './checks/nothing-twice';
import { processesSurvived } from './checks/processes-survived';
import { runsEnded } from './checks/runs-ended';
import { secretsKept } from './checks/secrets-kept';
import { setsWhole } from './checks/sets-whole';
import { endure, type Ordeal } from './ordeal';
import { setScene } from './scene';

const CHECKS: Record<string, Check> = {
  'Every kind of fault struck': faultsStruck,
  'No process died, and errors were clean': processesSurvived,
  'Every run has ended': runsEnded,
  'Every set is whole, or says that it is not': setsWhole,
  'Nothing was written twice': nothingTwice,
  'No secret got out': secretsKept,
  'Memory is flat': memoryFlat,
};

const SHOWN_VIOLATIONS = 10;

function wholeNumber(text: string): number {
  if (/^[1-9]\d{0,5}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 1 to 999999.');
}

async function report(ordeal: Ordeal): Promise<boolean> {
  let allHold = true;
  for (const [claim, check] of Object.entries(CHECKS)) {
    const { seen, violations } = await check(ordeal).catch((error: unknown) => ({
      seen: 'nothing',
      violations: [`The check could not be made: ${String(error)}`],
    }));
    console.log(`\n${claim}: ${violations.length === 0 ? 'yes' : `NO (${violations.length})`}`);
    for (const line of [seen, ...violations.slice(0, SHOWN_VIOLATIONS)]) console.log(`  ${line}`);
    allHold &&= violations.length === 0;
  }
  return allHold;
}

/** The installation is removed at the end, and a seed does not repeat the timing. */
async function keepLogs(ordeal: Ordeal): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'tenantatlas-faults-'));
  await copyFile(join(ordeal.installation.dataDir, 'postgres.log'), join(folder, 'postgres.log'));
  await writeFile(join(folder, 'server.log'), ordeal.server.output);
  for (const [index, { output }] of [ordeal.steadyWorker, ...ordeal.doomedWorkers].entries()) {
    await writeFile(join(folder, `worker-${index + 1}.log`), output);
  }
  return folder;
}

void new Command('faults')
  .description('put a throwaway installation through faults under load, then check what is left')
  .option('--seed <number>', 'chooses the faults and the load', wholeNumber, 1)
  .option('--seconds <number>', 'how long the faults go on', wholeNumber, 90)
  .action(({ seed, seconds }: { seed: number; seconds: number }) =>
    withTeardown(async (teardown) => {
      console.log(`Seed ${seed}, ${seconds} seconds of faults.`);
      const ordeal = await endure(await setScene(seed, teardown), seed, seconds);
      console.log(`Recovery took ${Math.round((Date.now() - ordeal.endedAt) / 1000)} seconds.`);
      if (await report(ordeal)) return;
      console.log(`\nThe logs are in ${await keepLogs(ordeal)}.`);
      process.exitCode = 1;
    }),
  )
  .parseAsync();
