import { objectsOf, typed, typeOf, withNewId, type GraphObject } from '../../protocol';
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

function policySetItem(item: GraphObject): GraphObject {
  demandType(item);
  demand(item.payloadId, "A policy set item needs a 'payloadId'.");
  return withNewId({ ...item, status: 'success', errorCode: 'noError' });
}

const updatePolicySet: Change = (draft, body) => {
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
  const added = optionalListIn(body, 'addedPolicySetItems').map(policySetItem);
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
    fixedByType: {
      webApp: ['appUrl'],
      winGetApp: ['installExperience', 'manifestHash', 'packageIdentifier'],
      androidStoreApp: ['packageId'],
      androidManagedStoreApp: ['appStoreUrl', 'appTracks', 'isPrivate', 'packageId'],
    },
    onCreate(draft) {
      demand(!NEEDS_INSTALLER.test(typeOf(draft)), 'This kind of app needs its installer.');
      Object.assign(draft, { uploadState: 1, publishingState: 'published' });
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
    onCreate(draft) {
      const items = optionalListIn(draft, 'items').map(policySetItem);
      Object.assign(draft, { items, status: 'success', errorCode: 'noError' });
    },
    assign: false,
    actions: { update: updatePolicySet },
  },
};
