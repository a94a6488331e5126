import { COLLECTION_KEYS, MANAGED_APP_POLICIES } from '../../collections';
import { objectsOf, textOf, typed, typeOf, withNewId, type GraphObject } from '../../protocol';
import { publishingStateOf } from '../../publishing';
import type { SimulatedTenant } from '../../tenant';
import { assign } from '../assignments';
import { demand, demandParameters, demandType, listIn, optionalListIn } from '../refusal';
import type { Change, WriteRules } from '../rules';

const NEEDS_INSTALLER = /(Lob|Dmg|Pkg|win32Catalog)App$|MobileMSI$|AppX(Bundle)?$/;
const CHOSEN_APPS = 'selectedPublicApps';

/** Stands for the list that Microsoft works out for a group such as `allMicrosoftApps`. */
const COMPUTED_APPS = ['com.microsoft.office.outlook', 'com.microsoft.office.word'].map((id) => ({
  id,
  mobileAppIdentifier: { ...typed('androidMobileAppIdentifier'), packageId: id },
}));

function appsFor(appGroupType: unknown, chosen: GraphObject[]): GraphObject[] {
  if ((appGroupType ?? CHOSEN_APPS) !== CHOSEN_APPS) return COMPUTED_APPS;
  return chosen.map((app) => (app.id ? app : withNewId(app)));
}

/** Without `appGroupType`, "all Microsoft apps" silently becomes a fixed list. */
const targetApps: Change = (draft, body) => {
  demandParameters(body, ['apps', 'appGroupType']);
  draft.appGroupType = body.appGroupType ?? CHOSEN_APPS;
  draft.apps = appsFor(draft.appGroupType, listIn(body, 'apps'));
};

const managedAppPolicy: WriteRules = {
  readOnly: ['deployedAppCount'],
  inline: ['apps'],
  onCreate(draft) {
    draft.apps = appsFor(draft.appGroupType, objectsOf(draft.apps));
  },
  assign: { groupsOnly: true },
  actions: { targetApps },
};

const windowsProtection: WriteRules = {
  ...managedAppPolicy,
  actions: {
    targetApps(draft, body) {
      demandParameters(body, ['apps']);
      draft.apps = appsFor(CHOSEN_APPS, listIn(body, 'apps'));
    },
  },
};

const changeSettings: Change = (draft, body) => {
  demandParameters(body, ['settings']);
  draft.settings = listIn(body, 'settings').map((setting, id) => ({ ...setting, id: `${id}` }));
};

const updateRelationships: Change = (draft, body, tenant) => {
  draft.relationships = listIn(body, 'relationships').map((relationship) => {
    demandType(relationship);
    const exists = tenant.objects('mobileApps').has(String(relationship.targetId));
    demand(exists, 'The related app does not exist.', 404);
    return withNewId({ targetType: 'child', ...relationship });
  });
};

/** Graph works the package out from the store's URL. */
function derivePackage(app: GraphObject): void {
  demand(!app.packageId && !app.appIdentifier, "The app's package is read-only.");
  app.packageId = /[?&]id=([^&]+)/.exec(textOf(app.appStoreUrl))?.[1] ?? null;
}

function describeMember(id: string, tenant: SimulatedTenant): GraphObject | undefined {
  const types: Record<string, string> = MANAGED_APP_POLICIES;
  for (const key of COLLECTION_KEYS) {
    const member = tenant.objects(key).get(id);
    if (!member) continue;
    const itemType = `#microsoft.graph.${types[key] ?? typeOf(member)}`;
    return { displayName: member.displayName ?? member.name, itemType };
  }
  return undefined;
}

function policySetItem(item: GraphObject, tenant: SimulatedTenant): GraphObject {
  demandType(item);
  demand(!item.displayName && !item.itemType, "An item's name and type are its member's.");
  demand(item.payloadId, "A policy set item needs a 'payloadId'.");
  const member = describeMember(textOf(item.payloadId), tenant);
  return withNewId({ ...item, ...member, status: 'success', errorCode: 'noError' });
}

const updatePolicySet: Change = (draft, body, tenant) => {
  const changes = ['added', 'updated', 'deleted'].map((change) => `${change}PolicySetItems`);
  demandParameters(body, [...changes, 'assignments']);
  const items = new Map(objectsOf(draft.items).map((item) => [item.id, item]));
  for (const id of [body.deletedPolicySetItems ?? []].flat()) {
    demand(items.delete(id), 'An item to delete does not exist.', 404);
  }
  for (const item of optionalListIn(body, 'updatedPolicySetItems')) {
    demand(items.has(item.id), 'An item to update does not exist.', 404);
    items.set(item.id, { ...items.get(item.id), ...item });
  }
  const added = optionalListIn(body, 'addedPolicySetItems').map((item) =>
    policySetItem(item, tenant),
  );
  draft.items = [...items.values(), ...added];
  if (body.assignments) assign(draft, { assignments: body.assignments });
};

export const APP_RULES: Record<string, WriteRules> = {
  iosManagedAppProtections: managedAppPolicy,
  androidManagedAppProtections: managedAppPolicy,
  windowsManagedAppProtections: windowsProtection,
  targetedManagedAppConfigurations: {
    ...managedAppPolicy,
    actions: { targetApps, changeSettings },
  },
  mobileAppConfigurations: {
    abstract: true,
    assign: { cast: 'managedDeviceMobileAppConfiguration' },
  },
  mobileApps: {
    abstract: true,
    readOnly: [
      'uploadState',
      'publishingState',
      'committedContentVersion',
      'size',
      'dependentAppCount',
      'supersedingAppCount',
      'supersededAppCount',
    ],
    fixed: ['appStoreUrl', 'appIdentifier', 'isSystemApp'],
    fixedByType: {
      officeSuiteApp: ['developer', 'owner', 'publisher', 'officePlatformArchitecture'],
      windowsMicrosoftEdgeApp: ['channel'],
      macOSMicrosoftEdgeApp: ['channel'],
      windowsUniversalAppX: ['isBundle'],
      webApp: ['appUrl'],
      winGetApp: ['installExperience', 'manifestHash', 'packageIdentifier'],
      androidStoreApp: ['packageId'],
      androidManagedStoreApp: ['appTracks', 'isPrivate', 'packageId'],
    },
    onCreate(draft) {
      demand(!NEEDS_INSTALLER.test(typeOf(draft)), 'This kind of app needs its installer.');
      Object.assign(draft, { uploadState: 1, publishingState: 'published' });
      if (typeOf(draft) === 'androidStoreApp') derivePackage(draft);
    },
    onSave(draft, { officeConfigurationXml }) {
      demand(officeConfigurationXml !== null || !draft.id, 'The XML cannot be taken away.');
    },
    beforeAssign(draft, _body, tenant) {
      const isPublished = (publishingStateOf(draft, tenant) ?? 'published') === 'published';
      demand(isPublished, "The app's PublishingState is not 'Published'.");
    },
    assign: {
      key: 'mobileAppAssignments',
      accept: ({ intent }) => demand(intent, "An app assignment needs an 'intent'."),
    },
    actions: { updateRelationships },
  },
  policySets: {
    readOnly: ['status', 'errorCode'],
    inline: ['items'],
    onCreate(draft, _body, tenant) {
      const items = optionalListIn(draft, 'items').map((item) => policySetItem(item, tenant));
      Object.assign(draft, { items, status: 'success', errorCode: 'noError' });
    },
    assign: false,
    actions: { update: updatePolicySet },
  },
};
