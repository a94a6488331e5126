import { defineEnum } from './graphql/enums';

export enum Role {
  GUEST = 'GUEST',
  READER = 'READER',
  OPERATOR = 'OPERATOR',
  MANAGER = 'MANAGER',
  OWNER = 'OWNER',
}

defineEnum(
  Role,
  'Role',
  'A bundle of capabilities. Each adds to the last: GUEST, READER, OPERATOR, MANAGER, OWNER.',
  {
    GUEST: 'Sees dashboards, health and quality summaries, and runs.',
    READER: 'Also reads policies, backups, restores, findings, baselines and reviews.',
    OPERATOR: 'Also starts syncs, backups, imports and compares, and prepares restores.',
    MANAGER: 'Also manages tenants and their set-up, approves exceptions and executes restores.',
    OWNER: 'Also manages members, service accounts and the workspace.',
  },
);

export enum Capability {
  VIEW = 'VIEW',
  READ_POLICIES = 'READ_POLICIES',
  READ_BACKUPS = 'READ_BACKUPS',
  READ_RESTORES = 'READ_RESTORES',
  READ_FINDINGS = 'READ_FINDINGS',
  READ_BASELINES = 'READ_BASELINES',
  RUN_SYNCS = 'RUN_SYNCS',
  RUN_BACKUPS = 'RUN_BACKUPS',
  RUN_COMPARES = 'RUN_COMPARES',
  WORK_FINDINGS = 'WORK_FINDINGS',
  PREPARE_RESTORES = 'PREPARE_RESTORES',
  EXECUTE_RESTORES = 'EXECUTE_RESTORES',
  APPROVE_EXCEPTIONS = 'APPROVE_EXCEPTIONS',
  ASSIGN_BASELINES = 'ASSIGN_BASELINES',
  MANAGE_BASELINES = 'MANAGE_BASELINES',
  MANAGE_SCHEDULES = 'MANAGE_SCHEDULES',
  READ_REVIEWS = 'READ_REVIEWS',
  PREPARE_REVIEWS = 'PREPARE_REVIEWS',
  PUBLISH_REVIEWS = 'PUBLISH_REVIEWS',
  READ_ALERTS = 'READ_ALERTS',
  MANAGE_ALERTS = 'MANAGE_ALERTS',
  MANAGE_BACKUPS = 'MANAGE_BACKUPS',
  MANAGE_TENANTS = 'MANAGE_TENANTS',
  MANAGE_CONNECTIONS = 'MANAGE_CONNECTIONS',
  REVEAL_SECRETS = 'REVEAL_SECRETS',
  READ_AUDIT_LOG = 'READ_AUDIT_LOG',
  CREATE_TENANTS = 'CREATE_TENANTS',
  MANAGE_MEMBERS = 'MANAGE_MEMBERS',
  MANAGE_WORKSPACE = 'MANAGE_WORKSPACE',
}

interface CapabilityRule {
  leastRole: Role;
  /** Continues "You may not …". */
  action: string;
  /** Reaches beyond any one tenant, so a membership over some tenants does not have it. */
  wholeWorkspace?: true;
  /** Still held once the workspace is archived. */
  whenArchived?: true;
}

const reading = (leastRole: Role, action: string): CapabilityRule => ({
  leastRole,
  action,
  whenArchived: true,
});
const changing = (leastRole: Role, action: string): CapabilityRule => ({ leastRole, action });
const everywhere = (rule: CapabilityRule): CapabilityRule => ({ ...rule, wholeWorkspace: true });

const RULES: Record<Capability, CapabilityRule> = {
  VIEW: reading(Role.GUEST, 'see dashboards, summaries and runs'),
  READ_POLICIES: reading(Role.READER, 'read policies and their versions'),
  READ_BACKUPS: reading(Role.READER, 'read backups'),
  READ_RESTORES: reading(Role.READER, 'read restores'),
  READ_FINDINGS: reading(Role.READER, 'read findings and exceptions'),
  READ_BASELINES: reading(Role.READER, 'read baselines and comparisons'),
  RUN_SYNCS: changing(Role.OPERATOR, 'start inventory syncs'),
  RUN_BACKUPS: changing(Role.OPERATOR, 'start backups and imports'),
  RUN_COMPARES: changing(Role.OPERATOR, 'start comparisons'),
  WORK_FINDINGS: changing(Role.OPERATOR, 'work findings and request exceptions'),
  PREPARE_RESTORES: changing(Role.OPERATOR, 'prepare restores'),
  EXECUTE_RESTORES: changing(Role.MANAGER, 'allow and execute restores'),
  APPROVE_EXCEPTIONS: changing(Role.MANAGER, 'decide on exceptions'),
  ASSIGN_BASELINES: changing(Role.MANAGER, 'assign baselines to tenants'),
  MANAGE_BASELINES: everywhere(changing(Role.MANAGER, 'manage baselines and due dates')),
  MANAGE_SCHEDULES: changing(Role.MANAGER, 'manage schedules and retention'),
  READ_REVIEWS: reading(Role.READER, 'read evidence, reviews and review packs'),
  PREPARE_REVIEWS: changing(Role.OPERATOR, 'prepare evidence, reviews and review packs'),
  PUBLISH_REVIEWS: changing(Role.MANAGER, 'publish reviews'),
  READ_ALERTS: reading(Role.READER, 'read alert deliveries'),
  MANAGE_ALERTS: everywhere(changing(Role.MANAGER, 'manage alert rules and destinations')),
  MANAGE_BACKUPS: changing(Role.MANAGER, 'archive and keep backups'),
  MANAGE_TENANTS: changing(Role.MANAGER, 'change and archive tenants'),
  MANAGE_CONNECTIONS: changing(Role.MANAGER, 'manage connections to Microsoft'),
  REVEAL_SECRETS: reading(Role.MANAGER, 'see decrypted policy values'),
  READ_AUDIT_LOG: reading(Role.MANAGER, 'read the audit log'),
  CREATE_TENANTS: everywhere(changing(Role.MANAGER, 'add tenants')),
  // Access must stay revocable, and the archiving itself reversible.
  MANAGE_MEMBERS: everywhere(reading(Role.OWNER, 'manage members and service accounts')),
  MANAGE_WORKSPACE: everywhere(reading(Role.OWNER, 'change and archive the workspace')),
};

const CAPABILITIES = Object.values(Capability);
const ROLES = Object.values(Role);

function requirementOf({ leastRole, wholeWorkspace }: CapabilityRule): string {
  return `the ${leastRole} role${wholeWorkspace ? ' over all tenants' : ''}`;
}

defineEnum(
  Capability,
  'Capability',
  'Something that a member may do. Ask for these instead of reasoning about roles.',
  Object.fromEntries(
    CAPABILITIES.map((name) => [
      name,
      `May ${RULES[name].action}. Needs ${requirementOf(RULES[name])}.`,
    ]),
  ) as Record<Capability, string>,
);

export interface Standing {
  role: Role;
  coversAllTenants: boolean;
  workspaceArchived: boolean;
}

export function holds(standing: Standing, capability: Capability): boolean {
  const rule = RULES[capability];
  return (
    ROLES.indexOf(standing.role) >= ROLES.indexOf(rule.leastRole) &&
    (standing.coversAllTenants || !rule.wholeWorkspace) &&
    (!standing.workspaceArchived || rule.whenArchived === true)
  );
}

export function capabilitiesOf(standing: Standing): Capability[] {
  return CAPABILITIES.filter((capability) => holds(standing, capability));
}

export function explainDenial(standing: Standing | undefined, capability: Capability): string {
  const rule = RULES[capability];
  const onlyArchived = standing && holds({ ...standing, workspaceArchived: false }, capability);
  return onlyArchived
    ? `You may not ${rule.action} while the workspace is archived.`
    : `You may not ${rule.action}: that needs ${requirementOf(rule)}.`;
}
