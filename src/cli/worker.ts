import type { Command } from 'commander';
import { readSettings } from '../platform/settings';
import { openServices } from '../server/open-services';
import { startWorker } from '../server/worker';
import { stopRequested, withTeardown } from './lifecycle';
import { say } from './terminal';

export function addWorkerCommand(program: Command): void {
  program.command('worker').description('do background work without serving the API').action(work);
}

function work(): Promise<void> {
  const settings = readSettings(process.env);
  const stopped = stopRequested();
  return withTeardown(async (teardown) => {
    const services = await openServices(settings, teardown);
    const worker = await startWorker(services);
    teardown.add(() => worker.stop());
    say('TenantAtlas worker is ready');
    await stopped;
    services.logger.info('draining');
  });
}
