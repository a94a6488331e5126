import * as op from '../generated/operations';
import { useApp } from '../support/app';

const app = useApp();

test('the demo has a match, an overdue finding, open drift and an accepted risk', async () => {
  const { workspaceId: id } = await app.playDemo();
  const { workspace } = await app.owner.run(op.WorkspaceGovernanceFiguresDocument, { id });
  const tenants = workspace!.tenants.nodes.map(({ name, governance }) => [name, governance]);
  expect(Object.fromEntries(tenants)).toMatchObject({
    Contoso: { stateFamily: 'POSITIVE' },
    Fabrikam: { stateFamily: 'ACTION_REQUIRED', overdueOpenFindingsCount: 1 },
    Northwind: { differentPoliciesCount: 1, riskAcceptedFindingsCount: 1 },
    Tailspin: { stateFamily: 'UNAVAILABLE' },
  });
});
