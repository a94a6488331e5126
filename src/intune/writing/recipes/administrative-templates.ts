import { DEFINITION_BINDING, definitionIdOf } from '../../admx';
import { PRESENTATION_BINDING, presentationIdOf } from '../../admx';
import { isSame } from '../../diff/values';
import { objectsIn, omit, type JsonObject, type JsonValue } from '../../json';
import { odataLiteral, withoutAnnotations } from '../../odata';
import { bindingTo, entriesOf, post, reconcile } from '../recipe';
import type { WriteCall, WriteContext, WriteRecipe } from '../recipe';

export const templateRecipe: Partial<WriteRecipe> = {
  madeFrom: 'admxDefinitions',
  isLegacy: true,
  readOnly: ['definitionValues'],
  // Graph takes one kind of change in a call, and `updated` is unreliable, so a setting that
  // differs is deleted and then added again.
  followUps: (payload, context) => {
    const bound = (value: JsonObject): JsonObject => boundDefinitionValue(value, context);
    const { added, kept, removed } = reconcile(
      objectsIn(payload.definitionValues),
      objectsIn(context.live?.definitionValues).map(withoutAnnotations),
      definitionIdOf,
    );
    const changed = kept.filter(({ wanted, live }) => !isSame(bound(wanted), bound(live)));
    const leaving = [...removed, ...changed.map(({ live }) => live)];
    const coming = [...added, ...changed.map(({ wanted }) => wanted)];
    return [
      ...change(
        'deletedIds',
        leaving.map(({ id }) => id ?? null),
      ),
      ...change('added', coming.map(bound)),
    ];
  },
};

function change(kind: 'added' | 'deletedIds', entries: JsonValue[]): WriteCall[] {
  const body = { added: [], updated: [], deletedIds: [], [kind]: entries };
  return entries.length > 0 ? [{ ...post('updateDefinitionValues', body), once: true }] : [];
}

/** A setting as Graph takes it. Bindings are built anew, as an export's may name another cloud. */
export function boundDefinitionValue(
  value: JsonObject,
  context: Pick<WriteContext, 'urlOf'>,
): JsonObject {
  const id = definitionIdOf(value);
  const definition = bindingTo('deviceManagement/groupPolicyDefinitions', { id }, context);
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
