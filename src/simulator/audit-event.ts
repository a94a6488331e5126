import { randomUUID } from 'node:crypto';
import type { GraphObject } from './protocol';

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
