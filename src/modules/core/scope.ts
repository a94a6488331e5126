import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { forbidden, type ApiError } from '../../platform/errors';
import { capabilitiesOf, explainDenial, holds, type Capability, type Standing } from './capability';

/** One membership, as authorisation sees it. */
export interface Grant extends Standing {
  workspaceId: string;
  /** The tenants covered, unless `coversAllTenants`. */
  tenantIds: readonly string[];
}

/** What a caller may see and do. Every query on behalf of a caller is narrowed by it in SQL. */
export class Scope {
  static readonly UNRESTRICTED = new Scope([], true);

  constructor(
    readonly grants: readonly Grant[],
    private readonly unrestricted = false,
  ) {}

  grantIn(workspaceId: string): Grant | undefined {
    return this.grants.find((grant) => grant.workspaceId === workspaceId);
  }

  /** For a record that is known to be in scope. */
  can(capability: Capability, workspaceId: string): boolean {
    const grant = this.grantIn(workspaceId);
    return this.unrestricted || (grant !== undefined && holds(grant, capability));
  }

  capabilitiesIn(workspaceId: string): Capability[] {
    const grant = this.grantIn(workspaceId);
    return grant ? capabilitiesOf(grant) : [];
  }

  workspacesWith(capability: Capability): string[] {
    return this.grants
      .filter((grant) => holds(grant, capability))
      .map((grant) => grant.workspaceId);
  }

  coversTenant(workspaceId: string, tenantId: string): boolean {
    const grant = this.grantIn(workspaceId);
    return this.unrestricted || !!(grant?.coversAllTenants || grant?.tenantIds.includes(tenantId));
  }

  explainDenial(capability: Capability, workspaceId: string): string {
    return explainDenial(this.grantIn(workspaceId), capability);
  }

  denial(capability: Capability, workspaceId: string): ApiError {
    return forbidden(this.explainDenial(capability, workspaceId));
  }

  require(capability: Capability, workspaceId: string): void {
    if (!this.can(capability, workspaceId)) throw this.denial(capability, workspaceId);
  }

  /**
   * Keeps the rows of the caller's tenants. A row without a tenant speaks of the whole workspace,
   * and is kept only for members over all of it.
   */
  restrictToTenants<Row extends ObjectLiteral>(
    query: SelectQueryBuilder<Row>,
    tenantProperty = 'tenantId',
  ): SelectQueryBuilder<Row> {
    if (this.unrestricted) return query;
    const whole = this.grants.filter((grant) => grant.coversAllTenants);
    const workspaces = `${query.alias}.workspaceId = ANY(:scopeWholeWorkspaceIds)`;
    const scopeTenantIds = this.grants.flatMap((grant) => grant.tenantIds);
    const tenants = `${query.alias}.${tenantProperty} = ANY(:scopeTenantIds)`;
    return query.andWhere(
      scopeTenantIds.length > 0 ? `(${workspaces} OR ${tenants})` : workspaces,
      {
        scopeWholeWorkspaceIds: whole.map((grant) => grant.workspaceId),
        scopeTenantIds,
      },
    );
  }

  /** Keeps the rows of the caller's workspaces, for what every member shares. */
  restrictToWorkspaces<Row extends ObjectLiteral>(
    query: SelectQueryBuilder<Row>,
    workspaceProperty = 'workspaceId',
  ): SelectQueryBuilder<Row> {
    if (this.unrestricted) return query;
    return query.andWhere(`${query.alias}.${workspaceProperty} = ANY(:scopeWorkspaceIds)`, {
      scopeWorkspaceIds: this.grants.map((grant) => grant.workspaceId),
    });
  }
}
