import { objectsIn, omit, pick, type JsonObject } from '../../json';
import { assignAction, post, reconcile, Stage, type WriteRecipe } from '../recipe';

/** The rest of an item describes its member, and Graph fills it in. */
const OWN_PARTS = ['@odata.type', 'payloadId', 'intent', 'settings', 'guidedDeploymentTags'];

function itemsOf(payload: JsonObject): JsonObject[] {
  return objectsIn(payload.items).map((item) => pick(item, OWN_PARTS));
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
