import { GraphFailure, orFailure, TenantOffer, type GraphClient } from '../../../microsoft';
import { RestoreAction } from '../items/item-states';
import { isBlocker, warning, type Check } from './checks';
import { desiredState } from './desired-state';
import { checkOf } from './fit-blueprint';
import { writesContent, type Step } from './step';

/** Asks the tenant for the templates of only those policies that the plan would write. */
export function withOfferChecked(client: GraphClient, steps: readonly Step[]): Promise<Step[]> {
  const offer = new TenantOffer(client);
  return Promise.all(
    steps.map(async (step) => {
      const found = await checkOffer(offer, step);
      const action = found.some(isBlocker) ? RestoreAction.SKIP : step.action;
      return { ...step, action, checks: [...step.checks, ...found] };
    }),
  );
}

async function checkOffer(offer: TenantOffer, step: Step): Promise<Check[]> {
  const { action, blueprint, live } = step;
  const isWritten = action === RestoreAction.CREATE || action === RestoreAction.UPDATE;
  if (!isWritten || !writesContent(step) || !blueprint?.type.write.madeFrom) return [];

  const { type } = blueprint;
  const { payload } = desiredState(blueprint);
  const [fitted, successors] = await Promise.all([
    orFailure(offer.fit(type, payload, live ? 'update' : 'create')),
    live ? [] : offer.successorsOf(type, payload),
  ]);
  const checks =
    fitted instanceof GraphFailure
      ? [warning('restore_may_be_refused', "The tenant's template settings could not be read.")]
      : fitted.misfits.map(checkOf);
  return [...checks, ...successors.map(checkOf)];
}
