import { reusableSettings, type ReferenceSite } from './reference-sites';

export const SETTING_REFERENCES: readonly ReferenceSite[] = [reusableSettings];
