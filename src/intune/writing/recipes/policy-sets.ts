import { objectsIn, omit, type JsonObject } from '../../json';
import { assignAction, entriesOf, post, reconcile, Stage, type WriteRecipe } from '../recipe';

function itemsOf(payload: JsonObject): JsonObject[] {
  return entriesOf(payload.items).map((item) => omit(item, ['status', 'errorCode']));
}

export const policySetRecipe: Partial<WriteRecipe> = {
  stage: () => Stage.PolicySets,
  assign: assignAction('assignments', 'update'),
  shape: (body, { live }) => (live ? omit(body, ['items']) : { ...body, items: itemsOf(body) }),
  followUps: (payload, context) => {
    if (!context.live) return [];
    const { added, kept, removed } = reconcile(
      itemsOf(payload),
      objectsIn(context.live.items),
      (item) => item.payloadId,
    );
    const call = post('update', {
      addedPolicySetItems: added,
      updatedPolicySetItems: kept.map(({ wanted, live }) => ({ ...wanted, id: live.id })),
      deletedPolicySetItems: removed.map(({ id }) => id ?? null),
    });
    return [{ ...call, once: true }];
  },
};
