import { Capability, defineList, NodeKind, whereOneOf } from '../../core';
import { whereOrigin } from '../origins/origin.loader';
import { User } from '../users/user.entity';
import { Membership } from './membership.entity';
import { membershipOrdering, type MembershipListArgs } from './membership.type';

export const memberships = new NodeKind({
  entity: Membership,
  capability: Capability.MANAGE_MEMBERS,
  restrict: (query, { scope }) => scope.restrictToWorkspaces(query),
});

export const membershipsOfWorkspace = defineList<Membership, MembershipListArgs>({
  parentColumn: 'membership.workspaceId',
  order: ({ orderBy }) => membershipOrdering.resolve(orderBy),
  query(context, { filter }) {
    const query = memberships
      .visible(context)
      .innerJoin(User, 'member', 'member.id = membership.userId');
    whereOneOf(query, 'member.kind', filter?.kinds);
    whereOneOf(query, 'membership.role', filter?.roles);
    return whereOrigin(query, filter);
  },
});
