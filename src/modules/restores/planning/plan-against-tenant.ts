import type { OpenConnection } from '../../connections';
import type { Execution } from '../../operations';
import { RestoreOrigin, type RestoreRun } from '../restore-run.entity';
import { withOfferChecked } from './check-offer';
import { inOrder } from './order-steps';
import { planRestore } from './plan-restore';
import { readSources } from './read-sources';
import { readTarget } from './read-target';

import type { Step } from './step';

export async function planAgainstTenant(
  execution: Execution<unknown>,
  { client, connection }: OpenConnection,
  restore: RestoreRun,
): Promise<Step[]> {
  const { context } = execution;
  const sources = await readSources(context, restore);
  const target = await readTarget(client, sources, restore.scope, (progress) =>
    execution.reportProgress({ label: 'Reading the tenant', ...progress }),
  );
  const steps = planRestore({
    ...sources,

    now: context.clock.now(),
    scope: restore.scope,
    isUndo: restore.origin === RestoreOrigin.UNDO,
    target: { ...target, directoryId: connection.directoryId },
    fingerprint: (text) => context.keyring.fingerprint(text),
  });
  return inOrder(await withOfferChecked(client, steps));
}
