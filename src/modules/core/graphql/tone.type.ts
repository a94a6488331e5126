import { defineEnum } from './enums';

export enum Tone {
  NEUTRAL = 'NEUTRAL',
  INFO = 'INFO',
  SUCCESS = 'SUCCESS',
  WARNING = 'WARNING',
  DANGER = 'DANGER',
}

defineEnum(Tone, 'Tone', 'How something should look. Map each tone to a colour once.', {
  NEUTRAL: 'Makes no claim either way.',
  INFO: 'Under way, or worth knowing.',
  SUCCESS: 'The evidence supports a positive claim.',
  WARNING: 'Needs a look.',
  DANGER: 'Needs action.',
});
