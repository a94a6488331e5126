// The net for ids that no catalog entry declares: in any property, inside text, JSON or a script.
import { isMicrosoftConstant } from './catalog/microsoft-constants';
import type { PolicyType } from './catalog/policy-type';
import { DIRECTORY, PRINCIPAL } from './catalog/directory-kinds';
import { isObject, mapText, textOf, type JsonObject, type JsonValue } from './json';
import { isAnnotation } from './odata';
import {
  mapReferences,
  type NamedReference,
  type PolicyContent,
  type Reference,
} from './references';
import type { Secrets } from './secrets';
import { guidIn, rewriteIds, type SpeltId } from './spelt-ids';

export interface EmbeddedId extends SpeltId {
  /** The property, definition id or OMA-URI that holds it. */
  place: string;
}

type Content = PolicyContent & { secrets?: Secrets };

interface Rewritten {
  payload: JsonObject;
  assignments: JsonObject[] | null;
  secrets: Secrets;
}

/** In one policy. An application control policy can hold thousands that name no object. */
export const MOST_IDS_TRACED = 200;

/** Prose, Microsoft's bookkeeping, and the ids of Microsoft's templates, definitions and roles. */
const PASSED_OVER = new RegExp(
  '^(displayName|version|description|notes|largeIcon|sourceId|secretReferenceValueId|groupName|' +
    'membershipRule|definition|presentation|settingDefinitions|(settingD|d)efinitionId|' +
    '(in|ex)cludeRoles|authenticationStrength|templateId|allowedAAGUIDs|\\w+Catalog\\w+Id)$' +
    '|[tT]emplateReference$|@odata\\.bind$',
);

/** The collections whose entries have an `id` and a `name` of their own. */
const ENTITIES = new RegExp(
  '^(|assignments|settings|definitionValues|presentationValues|scheduledAction\\w+|apps|items|' +
    'localizedNotificationMessages|relationships|privacyAccessControls|combinationConfigurations)$',
);

const SET_ASIDE = /\0id(\d+)\0/g;

/** Settings that grant local rights to whoever a SID names. */
const NAMES_PRINCIPALS = /localusersandgroups|userrights|restrictedgroups/i;

/** A copy with each undeclared id replaced by the text that `replace` gives, if it gives any. */
export function mapEmbeddedIds(
  type: PolicyType | undefined,
  content: Content,
  replace: (found: EmbeddedId) => string | null,
): Rewritten {
  const inText = (text: string, place: string): string =>
    rewriteIds(text, (found) =>
      isMicrosoftConstant(found.id) ? null : replace({ ...found, place }),
    );

  const inValue = (value: JsonValue, key: string, place: string): JsonValue => {
    if (typeof value === 'string') return inText(value, place);
    if (Array.isArray(value)) return value.map((entry) => inValue(entry, key, place));
    return isObject(value) ? inObject(value, key, place) : value;
  };

  const inObject = (object: JsonObject, key: string, place: string): JsonObject => {
    const setting = settingKeyOf(object);
    for (const [name, member = null] of Object.entries(object)) {
      const below = setting ?? (/^value|SettingValue$|CollectionValue$/.test(name) ? place : name);
      const isScanned =
        !isPassedOver(name, object, key) &&
        !(key === '' && type?.volatile.includes(name)) &&
        !type?.tenantBound?.test(below);
      if (isScanned) object[name] = inValue(member, name, below);
    }
    return object;
  };

  // Declared ids are set aside meanwhile, so that none is replaced twice.
  const declared: string[] = [];
  const { payload, assignments } = mapReferences(
    type,
    content,
    ({ id }) => `\0id${declared.push(id) - 1}\0`,
  );
  const putBack = (text: string): string =>
    text.replace(SET_ASIDE, (mark, index: string) => declared[Number(index)] ?? mark);
  const scanned = {
    payload: inObject(payload, '', ''),
    assignments: assignments?.map((entry) => inObject(entry, 'assignments', '')) ?? null,
  };
  // A secret's path holds its setting's OMA-URI, and changes with that.
  const secrets = Object.entries(content.secrets ?? {}).map(([path, secret]) =>
    type?.tenantBound?.test(path) ? [path, secret] : [inText(path, path), inText(secret, path)],
  );
  return {
    ...(declared.length > 0 ? mapText(scanned, putBack) : scanned),
    secrets: Object.fromEntries(secrets) as Secrets,
  };
}

/** What an entry of a list of settings is known by. */
export function settingKeyOf(entry: JsonObject): string | null {
  return textOf(
    entry.settingDefinitionId ?? entry.definitionId ?? entry.omaUri ?? entry.appConfigKey,
  );
}

function isPassedOver(name: string, holder: JsonObject, holderKey: string): boolean {
  if (name === 'id' || name === 'name') return ENTITIES.test(holderKey);
  // An option's id, or the token that stands for a secret.
  if (name === 'value')
    return holderKey.startsWith('choiceSetting') || holder.valueState === 'encryptedValueToken';
  return name === 'assignments' || isAnnotation(name) || PASSED_OVER.test(name);
}

/** Every mention, repeats included. */
export function embeddedIds(type: PolicyType | undefined, content: Content): EmbeddedId[] {
  const found: EmbeddedId[] = [];
  mapEmbeddedIds(type, content, (id) => {
    found.push(id);
    return null;
  });
  return found;
}

/** What an embedded id points at. Null if nothing shows that it points at anything. */
export function referenceOf(
  found: EmbeddedId,
  references: readonly NamedReference[],
): Reference | null {
  const known = references.find(({ id, state }) => state === 'found' && guidIn(id) === found.id);
  if (known) return known.kind === DIRECTORY ? null : { kind: known.kind, id: known.id };
  return found.form === 'sid' && NAMES_PRINCIPALS.test(found.place)
    ? { kind: PRINCIPAL, id: found.id }
    : null;
}
