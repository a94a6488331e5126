import { DEFINITION_BINDING, definitionIdOf } from '../../admx';
import { PRESENTATION_BINDING, presentationIdOf } from '../../admx';
import { objectsIn, omit, type JsonObject } from '../../json';
import { odataLiteral } from '../../odata';
import { entriesOf, post, reconcile, type WriteContext, type WriteRecipe } from '../recipe';

export const templateRecipe: Partial<WriteRecipe> = {
  readOnly: ['definitionValues'],
  followUps: (payload, context) => {
    const { added, kept, removed } = reconcile(
      objectsIn(payload.definitionValues),
      objectsIn(context.live?.definitionValues),
      definitionIdOf,
    );
    if (added.length + kept.length + removed.length === 0) return [];
    const call = post('updateDefinitionValues', {
      added: added.map((value) => bound(value, context)),
      updated: kept.map(({ wanted, live }) => ({ ...bound(wanted, context), id: live.id })),
      deletedIds: removed.map(({ id }) => id ?? null),
    });
    return [{ ...call, once: true }];
  },
};

/** Bindings are built anew, because an export's may name another cloud. */
function bound(value: JsonObject, context: WriteContext): JsonObject {
  const id = odataLiteral(definitionIdOf(value) ?? '');
  const definition = context.urlOf(`deviceManagement/groupPolicyDefinitions(${id})`);
  return {
    enabled: value.enabled,
    [DEFINITION_BINDING]: definition,
    presentationValues: entriesOf(value.presentationValues).map((entry) => {
      const presentationId = odataLiteral(presentationIdOf(entry) ?? '');
      return {
        ...omit(entry, ['presentation']),
        [PRESENTATION_BINDING]: `${definition}/presentations(${presentationId})`,
      };
    }),
  };
}
