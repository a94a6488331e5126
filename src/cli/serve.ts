import type { Command } from 'commander';
import { issueFirstToken } from '../modules/access';
import { systemContext } from '../modules/core';
import { readSettings } from '../platform/settings';
import { startHttpServer } from '../server/http/http-server';
import { openServices } from '../server/open-services';
import { startWorker } from '../server/worker';
import { stopRequested, withTeardown } from './lifecycle';
import { say, withProgress } from './terminal';

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('migrate the database, then serve the API and do background work')
    .option('--no-worker', 'leave background work to `tenantatlas worker` processes')
    .action(serve);
}

function serve(options: { worker: boolean }): Promise<void> {
  const settings = readSettings(process.env);
  const stopped = stopRequested();
  return withTeardown(async (teardown) => {
    const services = await withProgress('Starting', () => openServices(settings, teardown));
    if (options.worker) {
      const worker = await startWorker(services);
      teardown.add(() => worker.stop());
    }
    // A bootstrap token must work from the first request; a generated one waits until the port is
    // ours, so that a failed start cannot use up its one showing.
    if (settings.bootstrapToken) await issueFirstToken(systemContext(services));
    const server = await startHttpServer(services);
    teardown.add(() => server.stop());

    const token = await issueFirstToken(systemContext(services));
    if (token) say(`Owner token (shown only this once): ${token}`);
    say(`TenantAtlas is ready at ${server.url}/graphql`);
    await stopped;
    services.logger.info('draining');
  });
}
