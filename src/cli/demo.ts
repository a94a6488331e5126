import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Command } from 'commander';
import { playDemo } from '../demo/play-demo';
import { DemoClock } from '../demo/stage';
import { issueFirstToken } from '../modules/access';
import { systemContext } from '../modules/core';
import { readSettings } from '../platform/settings';
import { startHttpServer } from '../server/http/http-server';
import { openServices } from '../server/open-services';
import type { Teardown } from '../server/teardown';
import { startWorker } from '../server/worker';
import { Simulator } from '../simulator';
import { stopRequested, withTeardown } from './lifecycle';
import { say, withProgress } from './terminal';

export function addDemoCommand(program: Command): void {
  program
    .command('demo')
    .description('serve a throwaway portfolio of simulated tenants; Microsoft is never called')
    .action(demo);
}

function demo(): Promise<void> {
  const stopped = stopRequested();
  return withTeardown(async (teardown) => {
    const { url, token } = await withProgress('Building the demo', () => startDemo(teardown));
    say(
      `Token: ${token}`,
      `The TenantAtlas demo is ready at ${url}/graphql`,
      `Open GraphiQL, signed in: ${url}/graphql#token=${token}`,
      'Its data is deleted when you stop it with Ctrl-C.',
    );
    await stopped;
  });
}

async function startDemo(teardown: Teardown): Promise<{ url: string; token: string }> {
  const dataDir = await mkdtemp(join(tmpdir(), 'tenantatlas-demo-'));
  teardown.add(() => rm(dataDir, { recursive: true, force: true }));
  const simulator = await Simulator.start();
  teardown.add(() => simulator.stop());

  const settings = readSettings({
    TENANTATLAS_LOG_LEVEL: 'error',
    ...process.env,
    DATABASE_URL: undefined,
    TENANTATLAS_DATA_DIR: dataDir,
    TENANTATLAS_GRAPH_URL: simulator.url,
    TENANTATLAS_LOGIN_URL: simulator.url,
  });
  const clock = new DemoClock();
  const services = await openServices(settings, teardown, { clock });
  const token = await issueFirstToken(systemContext(services));
  if (!token) throw new Error("The demo's database was not empty.");
  await playDemo({
    services,
    simulator,
    ownerToken: token,
    setBehind: (milliseconds) => (clock.behindMs = milliseconds),
  });

  // Slow enough from here on that a run's progress can be watched.
  simulator.latencyMs = 300;
  const worker = await startWorker(services);
  teardown.add(() => worker.stop());
  const server = await startHttpServer(services);
  teardown.add(() => server.stop());
  return { url: server.url, token };
}
