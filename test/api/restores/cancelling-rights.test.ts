import * as sim from '../../../src/simulator';
import * as op from '../../generated/operations';
import { useApp } from '../../support/app';
import { allowWrites, TestRestore } from '../../support/restore';
import { TestWorkspace } from '../../support/workspace';

const app = useApp();

test.each([
  ['a real restore', false, 'OPERATOR', 'MANAGER'],
  ['a dry run', true, 'READER', 'OPERATOR'],
] as const)('ending %s takes what starting it takes', async (_what, isDryRun, below, least) => {
  const workspace = await TestWorkspace.create(app);
  const tenant = await allowWrites(await workspace.addConnectedTenant());
  tenant.microsoft.put('assignmentFilters', sim.assignmentFilter('Corporate'));
  const backup = await tenant.backUp(['assignmentFilters']);
  const restore = await TestRestore.reviewed(tenant, backup, { isDryRun });
  const { id } = (await restore.submit()).operationRun!;
  const variables = { operationRunId: id };

  for (const [role, codes] of [
    [below, ['FORBIDDEN']],
    [least, []],
  ] as const) {
    const member = await workspace.member(role);
    const { operationRun } = await member.run(op.RunLifecycleDocument, { id });
    expect(operationRun!.viewerCanCancel).toBe(role === least);
    expect(await member.errorCodes(op.CancelOperationRunDocument, variables)).toEqual(codes);
    expect(await member.errorCodes(op.DismissOperationRunDocument, variables)).toEqual(codes);
  }
});
