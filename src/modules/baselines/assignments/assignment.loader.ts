import type { SelectQueryBuilder } from 'typeorm';
import { byName, defineList, defineLoader, oneEach, type Context, type PageArgs } from '../../core';
import { Tenant } from '../../tenants';
import { BaselineAssignment } from './assignment.entity';
import { BaselineEvidenceGap } from './evidence-gap.entity';

export function visibleAssignments({ db, scope }: Context): SelectQueryBuilder<BaselineAssignment> {
  return scope.restrictToTenants(db.createQueryBuilder(BaselineAssignment, 'assignment'));
}

export const assignmentOfTenant = defineLoader(async (context, tenantIds) => {
  const rows = await visibleAssignments(context)
    .andWhere('assignment.tenantId = ANY(:tenantIds)', { tenantIds })
    .getMany();
  return oneEach(tenantIds, rows, (assignment) => assignment.tenantId);
});

export const assignmentsOfProfile = defineList<BaselineAssignment, PageArgs>({
  parentColumn: 'assignment.profileId',
  order: () => ({
    name: 'BaselineAssignment',
    keys: byName('tenant.name').keys,
    descending: false,
  }),
  query: (context) =>
    visibleAssignments(context).innerJoin(Tenant, 'tenant', 'tenant.id = assignment.tenantId'),
});

export const gapsOfAssignment = defineList<BaselineEvidenceGap, PageArgs>({
  parentColumn: 'gap.assignmentId',
  order: () => ({ name: 'EvidenceGap', keys: byName('gap.subjectName').keys, descending: false }),
  query: ({ db, scope }) =>
    scope.restrictToTenants(db.createQueryBuilder(BaselineEvidenceGap, 'gap')),
});
