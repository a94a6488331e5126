import { exportFiles } from '../../src/formats';
import type { PolicySnapshot } from '../../src/intune';
import { catalogPolicy, guid, read, toGroup, wifiProfile, type Files } from './exports';

const byName = (snapshots: PolicySnapshot[]) =>
  snapshots.toSorted((a, b) => a.displayName.localeCompare(b.displayName));

test('an export of ours reads back as it was, and no calmer', async () => {
  const assignments = [toGroup({ groupId: guid(1), groupName: 'Staff' })];
  const { snapshots } = await read({
    'a.json': wifiProfile('Edge_Settings', { preSharedKey: 'hunter2', assignments }),
    'b.json': { displayName: 'Disk', settingsDelta: [{ definitionId: 'a', valueJson: '1' }] },
    'c.json': catalogPolicy('Cut short', { 'settings@odata.nextLink': 'next' }),
    'd.json': catalogPolicy('TenantAtlas', { assignments: [{ target: '@{groupId=1}' }] }),
  });
  async function* stored() {
    yield* snapshots;
  }
  const gaps = { failedTypes: [], unreadablePaths: ['lost.json'] };
  const details = { ...gaps, organization: 'Contoso', directoryId: null, includeSecrets: true };
  const files: Files = {};
  for await (const { path, content } of exportFiles(stored(), details)) files[path] = content;

  const again = await read(files);

  expect(byName(again.snapshots)).toEqual(byName(snapshots));
  expect(again.unreadable).toMatchObject([{ path: 'lost.json' }]);
});
