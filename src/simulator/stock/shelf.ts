import type { GraphObject } from '../protocol';
import { assignedTo, assignmentFilter, excluding } from '../samples';
import type { SimulatedTenant } from '../tenant';

/** The groups, filter and scope tag that stock objects share, and ways to add such objects. */
export class Shelf {
  readonly staff: string;
  readonly kiosks: string;
  readonly admins: string;
  readonly filterId: string;
  readonly roleScopeTagIds: string[];

  constructor(readonly tenant: SimulatedTenant) {
    this.staff = tenant.addGroup('Office staff');
    this.kiosks = tenant.addGroup('Shared kiosks');
    this.admins = tenant.addGroup('Helpdesk');
    const tag = tenant.put('roleScopeTags', {
      displayName: 'Europe',
      description: 'Devices in the European offices',
      isBuiltIn: false,
      assignments: [assignedTo(this.staff)],
    });
    this.roleScopeTagIds = ['0', tag];
    const filter = assignmentFilter('Company-owned', { roleScopeTags: ['0'], payloads: [] });
    this.filterId = tenant.put('assignmentFilters', filter);
  }

  /** Adds an object with scope tags. */
  tagged(key: string, object: GraphObject): string {
    const { roleScopeTagIds } = this;
    return this.tenant.put(key, { description: '', ...object, roleScopeTagIds });
  }

  /** Adds an object with scope tags, assigned to staff unless it has assignments of its own. */
  assigned(key: string, object: GraphObject): string {
    return this.tagged(key, { assignments: [assignedTo(this.staff)], ...object });
  }

  /** The same, with a filter and an exclusion. */
  targeted(key: string, object: GraphObject): string {
    const { staff, filterId, kiosks } = this;
    const assignments = [assignedTo(staff, { filterId }), excluding(kiosks)];
    return this.tagged(key, { ...object, assignments });
  }
}

export function base64(text: string): string {
  return Buffer.from(text).toString('base64');
}
