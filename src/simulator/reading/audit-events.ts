import { randomUUID } from 'node:crypto';
import { noRoute, textOf, type Answer, type GraphObject } from '../protocol';
import type { Request } from '../request';
import { filteredPage } from './page';

export interface AuditedChange {
  resourceId: string;
  /** A user's principal name if it has an `@`, and otherwise an application's name. */
  actor: string;
  at: Date | string;
  operation?: 'Create' | 'Patch' | 'Delete';
  result?: 'Success' | 'Failure';
}

export function auditEvent(change: AuditedChange): GraphObject {
  const { resourceId, actor, at, operation = 'Patch', result = 'Success' } = change;
  const isUser = actor.includes('@');
  const type = isUser ? 'ItPro' : 'Application';
  const resourceType = 'DeviceConfiguration';
  return {
    id: randomUUID(),
    displayName: `${operation} ${resourceType}`,
    componentName: resourceType,
    activity: null,
    activityDateTime: new Date(at).toISOString(),
    activityType: `${operation} ${resourceType}`,
    activityOperationType: operation,
    activityResult: result,
    correlationId: randomUUID(),
    category: resourceType,
    actor: {
      type,
      auditActorType: type,
      userPermissions: ['*'],
      applicationId: randomUUID(),
      applicationDisplayName: isUser ? 'Microsoft Intune portal extension' : actor,
      userPrincipalName: isUser ? actor : null,
      servicePrincipalName: null,
      ipAddress: null,
      userId: isUser ? randomUUID() : null,
    },
    resources: [
      {
        displayName: null,
        type: resourceType,
        auditResourceType: resourceType,
        resourceId,
        modifiedProperties: [],
      },
    ],
  };
}

/** In the order recorded, which need not be that of time, unless `$orderby` says otherwise. */
export function readAuditEvents(request: Request, parts: string[]): Answer {
  if (parts.length > 0) return noRoute(request.call);
  const events = [...request.tenant.auditEvents];
  const order = request.call.query.get('$orderby');
  if (order?.startsWith('activityDateTime')) {
    events.sort((a, b) => textOf(a.activityDateTime).localeCompare(textOf(b.activityDateTime)));
    if (order.endsWith(' desc')) events.reverse();
  }
  return filteredPage(request, events);
}
