import { systemContext, type Context } from '../modules/core';
import { createLogger } from '../platform/logger';
import { readSettings } from '../platform/settings';
import { openServices } from '../server/open-services';
import { Teardown } from '../server/teardown';

/** Whatever the work adds to the teardown is stopped afterwards, also if the work fails. */
export async function withTeardown<Result>(
  work: (teardown: Teardown) => Promise<Result>,
): Promise<Result> {
  const teardown = new Teardown();
  try {
    return await work(teardown);
  } finally {
    await teardown.run();
  }
}

/** For a command that acts on the database as the server's operator. */
export function asOperator<Result>(work: (context: Context) => Promise<Result>): Promise<Result> {
  return withTeardown(async (teardown) => {
    const logger = createLogger('error');
    const services = await openServices(readSettings(process.env), teardown, { logger });
    return work(systemContext(services, { userId: null, name: 'Command line' }));
  });
}

/** npm passes on a Ctrl-C that its child has had already, so an echo this quick is ignored. */
const SIGNAL_ECHO_MS = 1000;

/** Resolves on the first SIGTERM or SIGINT. A later one ends the process at once. */
export function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    let firstAt: number | undefined;
    const onSignal = (): void => {
      firstAt ??= Date.now();
      if (Date.now() - firstAt > SIGNAL_ECHO_MS) process.exit(1);
      resolve();
    };
    process.on('SIGTERM', onSignal).on('SIGINT', onSignal);
  });
}
