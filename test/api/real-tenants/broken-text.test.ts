import * as sim from '../../../src/simulator';
import { useApp } from '../../support/app';
import { draftReview, generatePack, observe } from '../../support/review';
import { stored, TestRestore } from '../../support/restore';
import { checksOf, fixOf, IN_LINE, judged, Standard } from '../../support/standard';

const app = useApp();
const standard = new Standard();
const CATALOG = 'configurationPolicies';

beforeEach(() => standard.start(app));

const lock = (name: string, ...assignments: sim.GraphObject[]) =>
  sim.settingsCatalogPolicy(name, { timeout: 5 }, { assignments });

test.each(['Sales \ud83d', '\ude00 Sales', 'Sa\0les'])(
  'a policy and a group named %j are compared, restored elsewhere and reviewed',
  async (name) => {
    const { source, customer, baseline } = standard;
    source.microsoft.put(CATALOG, lock(name, sim.assignedTo(source.microsoft.addGroup(name))));
    customer.microsoft.addGroup('Sales');
    const groupId = customer.microsoft.addGroup(name);
    await standard.hold();

    const restore = await fixOf(customer);
    expect(await checksOf(restore)).toEqual([]);
    expect((await restore.execute()).resultAttention.state).toBe('COMPLETED');
    expect(stored(customer, CATALOG)).toMatchObject([
      { name, assignments: [{ target: { groupId } }] },
    ]);
    await observe(customer, baseline);
    expect(await judged(customer)).toEqual(IN_LINE);
    expect((await generatePack(app, (await draftReview(customer)).id)).reviewPack).not.toBeNull();
  },
);

test('a group with a broken id and name troubles only the policy that needs it', async () => {
  const { source, customer } = standard;
  source.microsoft.put(CATALOG, lock('Id', sim.assignedTo('half\ud83d\0')));
  source.microsoft.put(
    CATALOG,
    lock('Name', sim.assignedTo(source.microsoft.addGroup('\ud83d\0'))),
  );
  source.microsoft.put(CATALOG, lock('Sound'));

  const restore = await TestRestore.reviewed(customer, await source.backUp([CATALOG]));

  const { item } = await restore.read();
  expect(item('Name').checks).toMatchObject([{ code: 'restore_group_unresolved' }]);
  expect(item('Sound')).toMatchObject({ action: 'CREATE', checks: [] });
});
