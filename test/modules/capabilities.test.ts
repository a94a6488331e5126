import { capabilitiesOf, Role } from '../../src/modules/core/capability';

const names = (text: string) => text.trim().split(/\s+/).sort();
const heldBy = (role: Role, changes = {}): string[] =>
  capabilitiesOf({ role, coversAllTenants: true, workspaceArchived: false, ...changes }).sort();

const ADDED = {
  GUEST: 'VIEW',
  READER: `READ_FINDINGS READ_POLICIES READ_BACKUPS READ_RESTORES READ_BASELINES READ_REVIEWS
    READ_ALERTS`,
  OPERATOR: 'RUN_SYNCS RUN_BACKUPS RUN_COMPARES WORK_FINDINGS PREPARE_RESTORES PREPARE_REVIEWS',
  MANAGER: `CREATE_TENANTS MANAGE_TENANTS MANAGE_CONNECTIONS MANAGE_SCHEDULES MANAGE_BACKUPS
    MANAGE_BASELINES ASSIGN_BASELINES MANAGE_ALERTS APPROVE_EXCEPTIONS EXECUTE_RESTORES
    PUBLISH_REVIEWS REVEAL_SECRETS READ_AUDIT_LOG`,
  OWNER: 'MANAGE_MEMBERS MANAGE_WORKSPACE',
};

test.each(Object.values(Role))('a %s adds its own capabilities to those below', (role) => {
  const upToIt = Object.values(ADDED).slice(0, Object.keys(ADDED).indexOf(role) + 1);
  expect(heldBy(role)).toEqual(names(upToIt.join(' ')));
});

test('a member over some tenants holds nothing that reaches beyond them', () => {
  const limited = heldBy(Role.OWNER, { coversAllTenants: false });
  expect(heldBy(Role.OWNER).filter((name) => !limited.includes(name))).toEqual(
    names('CREATE_TENANTS MANAGE_BASELINES MANAGE_ALERTS MANAGE_MEMBERS MANAGE_WORKSPACE'),
  );
});

test('an archived workspace leaves reading, and the means to revoke and to unarchive', () => {
  expect(heldBy(Role.OWNER, { workspaceArchived: true })).toEqual(
    names(`VIEW ${ADDED.READER} REVEAL_SECRETS READ_AUDIT_LOG ${ADDED.OWNER}`),
  );
});
