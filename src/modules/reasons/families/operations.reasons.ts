import { diagnostic, informational, instruction, prerequisite, transient } from '../translation';

export const operationsReasons = {
  run_unexpected_error: transient(
    'Run failed unexpectedly',
    'TenantAtlas hit an error of its own, so this run has no result to rely on.',
    instruction('Start the run again'),
    diagnostic("Search the server's log for this run's id"),
  ),
  run_worker_lost: transient(
    'Run was cut short',
    'The process doing this run stopped, and it could not be resumed. Its work may be half done.',
    instruction('Check what it changed, then start the run again'),
    diagnostic('Check whether workers are being killed or running out of memory'),
  ),
  run_database_interrupted: transient(
    'Run lost its database',
    "TenantAtlas's database failed during this run, and it could not be resumed.",
    instruction('Check what it changed, then start the run again'),
    diagnostic("Search the server's log for this run's id"),
  ),
  run_initiator_not_allowed: prerequisite(
    'Initiator is no longer allowed',
    'Whoever asked for this run lost the right to it while it waited, so it was not carried out.',
    instruction('Start the run again as someone who is allowed to'),
  ),
  run_tenant_archived: prerequisite(
    'Tenant is archived',
    'The tenant was archived while this run waited, so it was not carried out.',
    instruction('Unarchive the tenant, then start the run again'),
  ),
  run_workspace_archived: prerequisite(
    'Workspace is archived',
    'The workspace was archived while this run waited, so it was not carried out.',
    instruction('Unarchive the workspace, then start the run again'),
  ),
  run_cancelled: informational('Run was cancelled', 'Someone stopped it before it had a result.'),
};
