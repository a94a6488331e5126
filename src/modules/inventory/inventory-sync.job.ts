import { POLICY_TYPES } from '../../intune';
import { GraphFailure, listTenant, orFailure } from '../../microsoft';
import { takeTurn } from '../../platform/database/rows';
import { DomainEvent } from '../../platform/jobs/events';
import { openGraph, typesToRead } from '../connections';
import { countOf, defineRunKind, OperationRunType, withOutput, withoutOutput } from '../operations';
import { coverageCounts, judgeReading, skippedType } from '../policies';
import type { TypeCoverage } from '../policies';
import { storeListing } from './store-listing';

export interface InventorySyncOutput {
  coverage: TypeCoverage[];
}

export const inventorySynced = new DomainEvent<{
  tenantId: string;
  listedTypes: string[];
  /** Those of which the sync before had seen a policy that is gone now. */
  shrunkTypes: string[];
}>('inventory_synced');

export const inventorySync = defineRunKind<{ policyTypes: string[] | null }>(
  OperationRunType.INVENTORY_SYNC,
  async (execution) => {
    const { context, input, run } = execution;
    const { client, connection } = await openGraph(context, (await execution.tenant()).id);
    const isWanted = (type: { key: string }): boolean =>
      input.policyTypes?.includes(type.key) ?? true;
    const wanted = POLICY_TYPES.filter(isWanted);
    const types = typesToRead(connection, wanted);
    const seenAt = context.clock.now();
    await execution.reportProgress({ label: 'Listing policies', done: 0, total: null });

    // A refused sign-in fails every type. Otherwise an older, better sync would stay the basis.
    const listed = await orFailure(listTenant(client, types));
    const listings =
      listed instanceof GraphFailure
        ? types.map((type) => ({ type, failure: listed, entries: [] }))
        : listed;
    const { coverage, failures, usable } = judgeReading(
      wanted,
      listings.map(({ type, failure, entries }) => ({ type, failure, count: entries.length })),
    );
    const unasked = POLICY_TYPES.filter((type) => !isWanted(type));
    const output: InventorySyncOutput = {
      coverage: [
        ...coverage,
        ...unasked.map((type) => skippedType(type, 'policy_type_not_requested')),
      ],
    };

    return async (manager) => {
      const { workspaceId, tenantId } = connection;
      await takeTurn(manager, `inventory of ${tenantId}`);
      const sighting = { workspaceId, tenantId, runId: run.id, seenAt };
      let gone = 0;
      const shrunkTypes: string[] = [];
      for (const { type, failure, entries } of listings) {
        const count = failure ? 0 : await storeListing(manager, sighting, type, entries);
        if (count > 0) shrunkTypes.push(type.key);
        gone += count;
      }
      const listedTypes = listings.filter(({ failure }) => !failure).map(({ type }) => type.key);
      await context.events.publish(manager, inventorySynced, {
        tenantId,
        listedTypes,
        shrunkTypes,
      });
      const seen = coverage.reduce((sum, { itemCount }) => sum + itemCount, 0);
      const counts = [
        countOf('items_seen', 'Items seen', seen),
        countOf('items_gone', 'Newly gone', gone),
        ...coverageCounts(output.coverage),
      ];
      return { ...(usable ? withOutput(failures) : withoutOutput(failures)), counts, output };
    };
  },
);
