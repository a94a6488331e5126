import { ACCESS_RULES } from './kinds/access';
import { APP_RULES } from './kinds/apps';
import { COMPLIANCE_RULES } from './kinds/compliance';
import { CONFIGURATION_RULES } from './kinds/configuration';
import { ENROLLMENT_RULES } from './kinds/enrollment';
import { SCRIPT_RULES } from './kinds/scripts';
import { TEMPLATE_RULES } from './kinds/templates';
import { UPDATE_RULES } from './kinds/updates';
import type { WriteRules } from './rules';

/** By collection. One that is not here is written in the default way. */
export const WRITE_RULES: Record<string, WriteRules> = {
  ...ACCESS_RULES,
  ...APP_RULES,
  ...COMPLIANCE_RULES,
  ...CONFIGURATION_RULES,
  ...ENROLLMENT_RULES,
  ...SCRIPT_RULES,
  ...TEMPLATE_RULES,
  ...UPDATE_RULES,
  assignmentFilters: {
    required: ['displayName', 'platform', 'rule'],
    readOnly: ['payloads'],
    fixed: ['platform'],
  },
};
