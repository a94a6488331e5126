import { isObject, objectsIn, textOf, type JsonObject } from '../../intune';
import type { GraphClient } from '../graph-client';

export interface AuditEvent {
  resourceId: string;
  /** A user's principal name, or else an application's name. */
  actorName: string;
  occurredAt: Date;
}

/** Who changed what in Intune, oldest first. Needs DeviceManagementApps.Read.All. */
export async function readAuditEvents(client: GraphClient, since: Date): Promise<AuditEvent[]> {
  const filter = encodeURIComponent(`activityDateTime ge ${since.toISOString()}`);
  const path = `deviceManagement/auditEvents?$filter=${filter}`;
  // Intune's count of these takes no notice of the filter.
  const entries = await client.list(path, { ignoreCount: true });
  return (
    entries
      .filter(isChange)
      .flatMap(eventsOf)
      // Graph may ignore a filter without saying so.
      .filter(({ occurredAt }) => occurredAt >= since)
      .sort((a, b) => a.occurredAt.getTime() - b.occurredAt.getTime())
  );
}

/** Revealing a secret is audited too, and a backup's own reading must not name it the author. */
function isChange(entry: JsonObject): boolean {
  const result = textOf(entry.activityResult) ?? '';
  return !/^fail/i.test(result) && !/^get/i.test(textOf(entry.activityOperationType) ?? '');
}

function eventsOf(entry: JsonObject): AuditEvent[] {
  const actor = isObject(entry.actor) ? entry.actor : {};
  const actorName =
    textOf(actor.userPrincipalName) ??
    textOf(actor.servicePrincipalName) ??
    textOf(actor.applicationDisplayName);
  if (!actorName) return [];
  const occurredAt = new Date(textOf(entry.activityDateTime) ?? NaN);
  return objectsIn(entry.resources)
    .flatMap(({ resourceId }) => textOf(resourceId) ?? [])
    .map((resourceId) => ({ resourceId, actorName, occurredAt }));
}
