import { listTenant, readAuditEvents } from '../../src/microsoft';
import { typeOf, useGraph } from './graph-harness';

const graph = useGraph();

test('audit events are read though Intune overstates their count', async () => {
  const { tenant } = graph;
  tenant.recordAudit({ resourceId: 'a', actor: 'Pipeline', at: '2026-06-02T00:00:00Z' });
  const body = { '@odata.count': 1000, value: tenant.auditEvents };
  tenant.faults.add({ match: /auditEvents/, answer: { status: 200, body } });

  const events = await readAuditEvents(graph.client(), new Date('2026-06-01'));

  expect(events).toMatchObject([{ resourceId: 'a' }]);
});

test.each([
  ['namedLocations', true],
  ['authenticationStrengthPolicies', false],
])('listing %s beside Conditional Access policies waits: %s', async (key, waits) => {
  const start = graph.timer.now();
  await listTenant(graph.client(), [typeOf('conditionalAccessPolicies'), typeOf(key)]);
  expect(graph.timer.now() - start >= 1000).toBe(waits);
});
