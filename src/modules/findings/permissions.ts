import { workspaces } from '../access';
import { can, canOn, canRead, Capability, guard, open, openConnections, openTypes } from '../core';
import type { Permissions, Rule } from '../core';
import { FindingException } from './exceptions/exception.entity';
import { findingExceptions } from './exceptions/exception.loader';
import { Finding } from './finding.entity';
import { findings, requireFindings } from './finding.loader';
import type { FindingsTarget } from './finding.type';
import { FindingEvent } from './history/finding-event.entity';
import { FindingSettings } from './settings/finding-settings.entity';

const { APPROVE_EXCEPTIONS, MANAGE_BASELINES, READ_FINDINGS, WORK_FINDINGS } = Capability;

/** For a bulk action: every finding of `findingIds` is in scope, with the capability. */
export function canOnFindings(capability: Capability): Rule {
  return guard(async (_parent, { input }: { input: FindingsTarget }, context) => {
    for (const { workspaceId } of await requireFindings(context, input.findingIds)) {
      context.scope.require(capability, workspaceId);
    }
  });
}

const decide = canOn(findingExceptions, 'findingExceptionId', APPROVE_EXCEPTIONS);

export const permissions: Permissions[] = [
  {
    Query: { finding: canRead(findings) },
    Mutation: {
      transitionFindings: canOnFindings(WORK_FINDINGS),
      updateFindings: canOnFindings(WORK_FINDINGS),
      requestFindingException: canOn(findings, 'findingId', WORK_FINDINGS),
      renewFindingException: canOn(findingExceptions, 'findingExceptionId', WORK_FINDINGS),
      approveFindingException: decide,
      rejectFindingException: decide,
      revokeFindingException: decide,
      updateFindingSettings: canOn(workspaces, 'workspaceId', MANAGE_BASELINES),
    },
    Tenant: { findings: can(READ_FINDINGS) },
    Workspace: {
      findings: can(READ_FINDINGS),
      findingExceptions: can(READ_FINDINGS),
      findingSettings: open,
    },
    Destination: { findingFilter: open },
    Finding: {
      '*': open,
      tenant: open,
      changes: open,
      isOverdue: open,
      nextStatuses: open,
      assignee: open,
      governanceValidity: open,
      exception: open,
      exceptions: open,
      history: open,
      currentVersion: open,
      baselineVersion: open,
      currentOperationRun: open,
      destination: open,
    },
    FindingException: {
      '*': open,
      finding: open,
      validity: open,
      policyVersion: open,
      viewerCanApprove: open,
    },
  },
  openTypes(FindingEvent, FindingSettings, { name: 'FindingFilterState' }),
  openConnections(Finding, FindingEvent, FindingException),
];
