import { objectOf, objectsOf, withNewId, type GraphObject } from '../../protocol';
import type { SimulatedTenant } from '../../tenant';
import { keyIn } from '../links';
import { demand, demandParameters, optionalListIn } from '../refusal';
import type { Change, WriteRules } from '../rules';

function presentationValue(sent: GraphObject, offered: GraphObject[]): GraphObject {
  const { 'presentation@odata.bind': link, ...value } = sent;
  demand(!value.presentation, "Give the presentation as 'presentation@odata.bind'.");
  const id = keyIn(link, 'presentations');
  const presentation = offered.find((candidate) => candidate.id === id);
  demand(presentation, `The definition has no presentation ${id}.`, 404);
  return withNewId({ ...value, presentation });
}

function definitionValue(sent: GraphObject, tenant: SimulatedTenant): GraphObject {
  const { 'definition@odata.bind': link, ...value } = sent;
  demand(!value.definition, "Give the definition as 'definition@odata.bind'.");
  const id = keyIn(link, 'groupPolicyDefinitions');
  const offered = tenant.definitions.get(id);
  demand(offered, `No group policy definition has the id ${id}.`, 404);
  const { presentations, ...definition } = offered;
  const presentationValues = optionalListIn(sent, 'presentationValues').map((entry) =>
    presentationValue(entry, objectsOf(presentations)),
  );
  return withNewId({ configurationType: 'policy', ...value, definition, presentationValues });
}

const updateDefinitionValues: Change = (draft, body, tenant) => {
  demandParameters(body, ['added', 'updated', 'deletedIds']);
  const kinds = Object.values(body).filter((list) => objectsOf(list).length > 0);
  demand(kinds.length <= 1, 'Send additions, updates and deletions in separate requests.');
  const values = new Map(objectsOf(draft.definitionValues).map((value) => [value.id, value]));
  for (const id of [body.deletedIds ?? []].flat()) {
    demand(values.delete(id), 'A definition value to delete does not exist.', 404);
  }
  for (const sent of optionalListIn(body, 'updated')) {
    demand(values.has(sent.id), 'A definition value to update does not exist.', 404);
    values.set(sent.id, { ...definitionValue(sent, tenant), id: sent.id });
  }
  const added = optionalListIn(body, 'added').map((sent) => definitionValue(sent, tenant));
  const result = [...values.values(), ...added];
  const definitionIds = new Set(result.map(({ definition }) => objectOf(definition).id));
  demand(definitionIds.size === result.length, 'A definition can be configured only once.');
  draft.definitionValues = result;
};

export const TEMPLATE_RULES: Record<string, WriteRules> = {
  groupPolicyConfigurations: { actions: { updateDefinitionValues } },
  groupPolicyUploadedDefinitionFiles: {
    required: ['fileName', 'content', 'groupPolicyUploadedLanguageFiles'],
    // The file can be uploaded, but never read back.
    onSave: (draft) => Object.assign(draft, { content: null, status: 'available' }),
  },
};
