import { buildDestination, DestinationKind } from '../../navigation';
import type { Destination, Viewpoint } from '../../navigation';
import { QuickActionKind, type WorkspaceQuickAction } from './overview.type';

const { CONTEXT, NAVIGATION, ADMINISTRATION } = QuickActionKind;

const ACTIONS = {
  choose_tenant: [CONTEXT, DestinationKind.CHOOSE_TENANT, 'Choose a tenant'],
  operations: [NAVIGATION, DestinationKind.OPERATIONS_INDEX, 'Open runs'],
  alerts: [NAVIGATION, DestinationKind.ALERTS_OVERVIEW, 'Open alerts'],
  switch_workspace: [CONTEXT, DestinationKind.SWITCH_WORKSPACE, 'Switch workspace'],
  manage_workspaces: [ADMINISTRATION, DestinationKind.MANAGE_WORKSPACE, 'Manage workspace'],
} satisfies Record<string, [QuickActionKind, DestinationKind, string]>;

type ActionKey = keyof typeof ACTIONS;

export function quickDestination(
  viewpoint: Viewpoint,
  workspaceId: string,
  key: ActionKey,
): Destination {
  const [, kind, label] = ACTIONS[key];
  return buildDestination(viewpoint, { kind, label, place: { workspaceId } });
}

export function quickActionsOf(viewpoint: Viewpoint, workspaceId: string): WorkspaceQuickAction[] {
  return (Object.keys(ACTIONS) as ActionKey[])
    .map((key) => {
      const destination = quickDestination(viewpoint, workspaceId, key);
      return { key, kind: ACTIONS[key][0], label: destination.label, destination };
    })
    .filter(({ destination }) => !destination.disabled);
}
