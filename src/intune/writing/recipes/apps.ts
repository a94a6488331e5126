import { odataTypeOf } from '../../odata';
import { assignAction, entriesOf, post, Stage, type WriteRecipe } from '../recipe';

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
  leftOut: { categories: 'app categories', relationships: 'dependencies and supersedence' },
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
