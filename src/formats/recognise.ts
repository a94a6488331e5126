import { odataTypeOf, POLICY_TYPES, textOf, type JsonObject, type PolicyType } from '../intune';

/** By the root `@odata.type`, or else the collection that `@odata.context` names. */
export function recogniseType(body: JsonObject): PolicyType | undefined {
  const odataType = odataTypeOf(body);
  const collection = /#([\w/]+?)(\(|\/\$entity|$)/.exec(textOf(body['@odata.context']) ?? '')?.[1];
  return (
    POLICY_TYPES.find((type) => odataType !== null && type.odataTypes.test(odataType)) ??
    POLICY_TYPES.find((type) => type.path === collection)
  );
}
