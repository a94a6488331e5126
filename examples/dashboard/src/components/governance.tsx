import type { GovernanceFragment } from '../api/generated';
import { Notice } from './elements';
import { Link } from './link';

export function Governance({ tone, headline, supportingMessage, nextAction }: GovernanceFragment) {
  return (
    <Notice tone={tone} title={headline}>
      <p>
        {supportingMessage} <Link to={nextAction} />
      </p>
    </Notice>
  );
}
