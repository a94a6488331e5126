import { isSame, normalise } from '../../diff/values';
import { objectsIn, omit, pick, textOf, type JsonObject } from '../../json';
import { odataTypeOf } from '../../odata';
import type { Fitted, Misfit } from '../misfit';
import { assignAction, deletion, entriesOf, entryPath, post, reconcile, Stage } from '../recipe';
import type { WriteCall, WriteContext, WriteRecipe } from '../recipe';
import { withWritableSettings } from './settings';

const CHOSEN_APPS = 'selectedPublicApps';

/** A POST may set it to null, but a PATCH may not. */
const ON_FAILED_SIGN_IN = 'appActionIfUnableToAuthenticateUser';

const HAS_INSTALLER = /(LobApp|DmgApp|PkgApp|CatalogApp|AppX|AppXBundle|MSI|XAP)$/;
const SYNCED_FROM_STORE = /(VppApp|ManagedStore(Web)?App|ForWorkApp|ForBusinessApp)$/;

const OFFICE_XML = 'officeConfigurationXml';

/** Graph works these out from an Android store app's URL. */
const DERIVED_FROM_URL = ['packageId', 'appIdentifier'];

/** The store reports these, so nobody can put them back. */
const STORE_FACTS = [
  'appTracks',
  'isPrivate',
  'supportsOemConfig',
  'totalLicenseCount',
  'manifestHash',
];

const NEVER_PATCHABLE = ['appStoreUrl', 'appIdentifier', 'isSystemApp'];

const MANAGED_PLAY_FACTS = [
  'packageId',
  'appTracks',
  'isPrivate',
  'supportsOemConfig',
  'totalLicenseCount',
];

/** By subtype, what else Graph refuses in a PATCH even when it is unchanged. */
const NOT_PATCHABLE = new Map([
  ['webApp', ['appUrl']],
  ['winGetApp', ['packageIdentifier', 'manifestHash', 'installExperience']],
  ['officeSuiteApp', ['developer', 'owner', 'publisher', 'officePlatformArchitecture']],
  ['windowsMicrosoftEdgeApp', ['channel']],
  ['macOSMicrosoftEdgeApp', ['channel']],
  ['windowsUniversalAppX', ['isBundle']],
  ['windowsMobileMSI', ['useDeviceContext']],
  ['windowsAutoUpdateCatalogApp', ['mobileAppCatalogPackageBranchId']],
  ['androidStoreApp', ['packageId']],
  ['androidAospReferencedApp', ['packageId']],
  ['androidForWorkApp', ['packageId']],
  ['androidManagedStoreApp', MANAGED_PLAY_FACTS],
  ['androidManagedStoreWebApp', MANAGED_PLAY_FACTS],
]);

export const managedAppRecipe: Partial<WriteRecipe> = {
  readOnly: ['apps'],
  followUps: targetApps,
};

export const windowsProtectionRecipe: Partial<WriteRecipe> = {
  readOnly: ['apps'],
  shape: (body, { live }) =>
    live && body[ON_FAILED_SIGN_IN] === null ? omit(body, [ON_FAILED_SIGN_IN]) : body,
  // Windows has no groups of apps, and its action no parameter for one.
  followUps: ({ apps }) =>
    Array.isArray(apps) ? [post('targetApps', { apps: entriesOf(apps) })] : [],
};

export const managedAppConfigurationRecipe: Partial<WriteRecipe> = {
  readOnly: ['apps', 'settings'],
  followUps: (payload, { live }) => [...targetApps(payload), ...changeSettings(payload, live)],
};

function targetApps(payload: JsonObject): WriteCall[] {
  const appGroupType = payload.appGroupType ?? CHOSEN_APPS;
  // Microsoft computes the list for any other group type, and sending it would freeze it.
  if (appGroupType !== CHOSEN_APPS) return [post('targetApps', { appGroupType, apps: [] })];
  if (!Array.isArray(payload.apps)) return [];
  return [post('targetApps', { appGroupType, apps: entriesOf(payload.apps) })];
}

function changeSettings(payload: JsonObject, live: JsonObject | null): WriteCall[] {
  if (!Array.isArray(payload.settings)) return [];
  if (payload.settings.length === 0 && objectsIn(live?.settings).length === 0) return [];
  return [post('changeSettings', pick(withWritableSettings(payload), ['settings']))];
}

/** Whether an app of this subtype is installed from a package, which Microsoft gives to nobody. */
export function hasInstaller(subtype: string): boolean {
  return HAS_INSTALLER.test(subtype);
}

export const mobileAppRecipe: Partial<WriteRecipe> = {
  stage: () => Stage.Apps,
  readOnly: ['categories', 'relationships'],
  fit: (payload, { live }) => (live ? withFixedPartsKept(payload, live) : { payload, misfits: [] }),
  shape: (body, { live }) => {
    if (live) return omit(body, notPatchable(body, live));
    return odataTypeOf(body) === 'androidStoreApp' ? omit(body, DERIVED_FROM_URL) : body;
  },
  isBusy: ({ publishingState }) => publishingState === 'processing',
  whyNotAssignable: (_assignments, live) =>
    live?.publishingState === 'notPublished'
      ? 'Intune assigns only a published app. Upload its package again.'
      : null,
  followUps: (payload, context) => [...categorise(payload, context), ...relate(payload, context)],
  assign: assignAction('mobileAppAssignments'),
  manualReason: (payload, action) => {
    const subtype = odataTypeOf(payload) ?? '';
    if (action === 'update') return null;
    if (payload.appAvailability === 'global') return 'This app is built into Intune.';
    if (hasInstaller(subtype)) {
      return 'Microsoft does not give out installers. Upload the original package again.';
    }
    return SYNCED_FROM_STORE.test(subtype)
      ? 'This app comes from a store connector. Approve it in the store and sync again.'
      : null;
  },
};

function notPatchable(app: JsonObject, live: JsonObject): string[] {
  // Office's XML can be replaced, but not taken away.
  const isNewXml = textOf(app[OFFICE_XML]) !== null && app[OFFICE_XML] !== live[OFFICE_XML];
  const ofSubtype = NOT_PATCHABLE.get(odataTypeOf(live) ?? '') ?? [];
  return [...NEVER_PATCHABLE, ...ofSubtype, ...(isNewXml ? [] : [OFFICE_XML])];
}

function withFixedPartsKept(app: JsonObject, live: JsonObject): Fitted {
  const differing = notPatchable(app, live).filter(
    (key) => key in app && !isSame(normalise(app[key], key), normalise(live[key], key)),
  );
  const misfits = differing.map((key): Misfit =>
    STORE_FACTS.includes(key)
      ? {
          kind: 'adapted',
          message: `Its ${key} stays as the store reports it.`,
          settledProperty: key,
        }
      : { kind: 'manual', message: `Its ${key} can be changed only by adding the app anew.` },
  );
  return { payload: { ...omit(app, differing), ...pick(live, differing) }, misfits };
}

/** Microsoft's categories have the same ids everywhere; a tenant's own are unknown to another. */
function categorise({ categories }: JsonObject, context: WriteContext): WriteCall[] {
  if (!Array.isArray(categories)) return [];
  const present = objectsIn(context.live?.categories);
  const { added, removed } = reconcile(objectsIn(categories), present, ({ id }) => id);
  const additions = added.map((category) => {
    const url = context.urlOf(entryPath('deviceAppManagement/mobileAppCategories', category));
    return { ...post('categories/$ref', { '@odata.id': url }), once: true, optional: true };
  });
  return [
    ...removed.map((entry) => deletion(`${entryPath('categories', entry)}/$ref`)),
    ...additions,
  ];
}

function relate(payload: JsonObject, { live }: WriteContext): WriteCall[] {
  if (!Array.isArray(payload.relationships)) return [];
  const relationships = ownRelationships(payload);
  if (relationships.length === 0 && ownRelationships(live).length === 0) return [];
  return [post('updateRelationships', { relationships })];
}

/** Both apps list a relationship, but only the one that depends or supersedes may write it. */
function ownRelationships(app: JsonObject | null): JsonObject[] {
  return objectsIn(app?.relationships)
    .filter(({ targetType }) => targetType !== 'parent')
    .map((entry) => pick(entry, ['@odata.type', 'targetId', 'dependencyType', 'supersedenceType']));
}
