import { objectsIn, pick, type JsonObject } from '../../json';
import { odataTypeOf } from '../../odata';
import { assignAction, deletion, entriesOf, entryPath, post, reconcile, Stage } from '../recipe';
import type { WriteCall, WriteContext, WriteRecipe } from '../recipe';

const CHOSEN_APPS = 'selectedPublicApps';

const HAS_INSTALLER = /(LobApp|DmgApp|PkgApp|CatalogApp|AppX|AppXBundle|MSI|XAP)$/;
const SYNCED_FROM_STORE = /(VppApp|ManagedStore(Web)?App|ForWorkApp|ForBusinessApp)$/;

export const managedAppRecipe: Partial<WriteRecipe> = {
  readOnly: ['apps'],
  followUps: (payload) => {
    const appGroupType = payload.appGroupType ?? CHOSEN_APPS;
    // Microsoft computes the list for any other group type, and sending it would freeze it.
    if (appGroupType !== CHOSEN_APPS) return [post('targetApps', { appGroupType, apps: [] })];
    if (!Array.isArray(payload.apps)) return [];
    return [post('targetApps', { appGroupType, apps: entriesOf(payload.apps) })];
  },
};

export const mobileAppRecipe: Partial<WriteRecipe> = {
  stage: () => Stage.Apps,
  readOnly: ['categories', 'relationships'],
  followUps: (payload, context) => [...categorise(payload, context), ...relate(payload, context)],
  assign: assignAction('mobileAppAssignments'),
  manualReason: (payload, action) => {
    const subtype = odataTypeOf(payload) ?? '';
    if (action === 'update') return null;
    if (HAS_INSTALLER.test(subtype)) {
      return 'Microsoft does not give out installers. Upload the original package again.';
    }
    return SYNCED_FROM_STORE.test(subtype)
      ? 'This app comes from a store connector. Approve it in the store and sync again.'
      : null;
  },
};

/** Microsoft's categories have the same ids everywhere; a tenant's own are unknown to another. */
function categorise({ categories }: JsonObject, context: WriteContext): WriteCall[] {
  if (!Array.isArray(categories)) return [];
  const present = objectsIn(context.live?.categories);
  const { added, removed } = reconcile(objectsIn(categories), present, ({ id }) => id);
  const additions = added.map((category) => {
    const url = context.urlOf(entryPath('deviceAppManagement/mobileAppCategories', category));
    return { ...post('categories/$ref', { '@odata.id': url }), optional: true };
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
