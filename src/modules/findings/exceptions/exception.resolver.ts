import { Ctx, FieldResolver, Mutation, Resolver, Root } from 'type-graphql';
import { Capability, Input, type Context } from '../../core';
import { PolicyVersion, policyVersions } from '../../policies';
import { Finding } from '../finding.entity';
import { findings } from '../finding.loader';
import { settingsOfWorkspace } from '../settings/finding-settings';
import { FindingException, FindingExceptionStatus } from './exception.entity';
import {
  ApproveFindingExceptionInput,
  ApproveFindingExceptionPayload,
  RejectFindingExceptionInput,
  RejectFindingExceptionPayload,
  RenewFindingExceptionInput,
  RenewFindingExceptionPayload,
  RequestFindingExceptionInput,
  RequestFindingExceptionPayload,
  RevokeFindingExceptionInput,
  RevokeFindingExceptionPayload,
} from './exception.type';
import {
  approveFindingException,
  rejectFindingException,
  renewFindingException,
  requestFindingException,
  revokeFindingException,
  whyNotApprovable,
} from './manage-exceptions';
import { GovernanceValidity, validityOf } from './validity';

@Resolver(() => FindingException)
export class FindingExceptionResolver {
  @FieldResolver(() => Finding, { description: 'The finding that it is for.' })
  finding(@Root() exception: FindingException, @Ctx() context: Context): Promise<Finding> {
    return findings.loadExisting(context, exception.findingId);
  }

  @FieldResolver(() => GovernanceValidity, {
    nullable: true,
    description: 'Whether it still holds. Null unless it is approved.',
  })
  validity(
    @Root() exception: FindingException,
    @Ctx() context: Context,
  ): GovernanceValidity | null {
    const isApproved = exception.status === FindingExceptionStatus.APPROVED;
    return isApproved ? validityOf(exception, context.now) : null;
  }

  @FieldResolver(() => PolicyVersion, {
    nullable: true,
    description: 'The policy as it was when this was requested. Null for a missing policy.',
  })
  policyVersion(
    @Root() exception: FindingException,
    @Ctx() context: Context,
  ): Promise<PolicyVersion | null> {
    return policyVersions.load(context, exception.policyVersionId);
  }

  @FieldResolver(() => Boolean, {
    description: 'Whether the viewer can approve it now. A requester usually cannot.',
  })
  async viewerCanApprove(
    @Root() exception: FindingException,
    @Ctx() context: Context,
  ): Promise<boolean> {
    const { status, workspaceId } = exception;
    return (
      status === FindingExceptionStatus.PENDING &&
      context.scope.can(Capability.APPROVE_EXCEPTIONS, workspaceId) &&
      !whyNotApprovable(context, exception, await settingsOfWorkspace(context, workspaceId))
    );
  }

  @Mutation(() => RequestFindingExceptionPayload, {
    description: 'Asks to accept the present drift of a finding. Needs `WORK_FINDINGS`.',
  })
  async requestFindingException(
    @Input(() => RequestFindingExceptionInput) input: RequestFindingExceptionInput,
    @Ctx() context: Context,
  ): Promise<RequestFindingExceptionPayload> {
    return { findingException: await requestFindingException(context, input) };
  }

  @Mutation(() => RenewFindingExceptionPayload, {
    description: 'Asks for new terms. The old ones hold until approval. Needs `WORK_FINDINGS`.',
  })
  async renewFindingException(
    @Input(() => RenewFindingExceptionInput) input: RenewFindingExceptionInput,
    @Ctx() context: Context,
  ): Promise<RenewFindingExceptionPayload> {
    return { findingException: await renewFindingException(context, input) };
  }

  @Mutation(() => ApproveFindingExceptionPayload, {
    description: 'Accepts the risk. See `viewerCanApprove`. Needs `APPROVE_EXCEPTIONS`.',
  })
  async approveFindingException(
    @Input(() => ApproveFindingExceptionInput) input: ApproveFindingExceptionInput,
    @Ctx() context: Context,
  ): Promise<ApproveFindingExceptionPayload> {
    return { findingException: await approveFindingException(context, input) };
  }

  @Mutation(() => RejectFindingExceptionPayload, {
    description: 'Turns a request down. Needs `APPROVE_EXCEPTIONS`.',
  })
  async rejectFindingException(
    @Input(() => RejectFindingExceptionInput) input: RejectFindingExceptionInput,
    @Ctx() context: Context,
  ): Promise<RejectFindingExceptionPayload> {
    return { findingException: await rejectFindingException(context, input) };
  }

  @Mutation(() => RevokeFindingExceptionPayload, {
    description: 'Takes an approval back, so that governance lapses. Needs `APPROVE_EXCEPTIONS`.',
  })
  async revokeFindingException(
    @Input(() => RevokeFindingExceptionInput) input: RevokeFindingExceptionInput,
    @Ctx() context: Context,
  ): Promise<RevokeFindingExceptionPayload> {
    return { findingException: await revokeFindingException(context, input) };
  }
}
