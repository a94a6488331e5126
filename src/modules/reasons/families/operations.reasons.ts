import { diagnostic, instruction, transient } from '../translation';

export const operationsReasons = {
  run_unexpected_error: transient(
    'Run failed unexpectedly',
    'TenantAtlas hit an error of its own, so this run has no result to rely on.',
    instruction('Start the run again'),
    diagnostic("Search the server's log for this run's id"),
  ),
};
