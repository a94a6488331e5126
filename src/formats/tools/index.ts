import { adminCenter } from './admin-center';
import { cipp } from './cipp';
import { intuneBackupAndRestore } from './intune-backup-and-restore';
import { intuneCd } from './intune-cd';
import { intuneManagement } from './intune-management';
import type { Tool } from './tool';

export const TOOLS: readonly Tool[] = [
  intuneManagement,
  intuneCd,
  intuneBackupAndRestore,
  cipp,
  adminCenter,
];

/** The answer of the first tool that has one. */
export function askTools<Answer>(ask: (tool: Tool) => Answer | null | undefined): Answer | null {
  for (const tool of TOOLS) {
    const answer = ask(tool);
    if (answer) return answer;
  }
  return null;
}
