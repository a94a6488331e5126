// Which of a tenant's policies stood for each of the baseline's, so that a rename changes nothing.
import type { RememberedMatch } from '../assignments/assignment.entity';

import type { Subject } from './subject-keys';

/** A baseline's policy is recognised by its record or, in a snapshot from elsewhere, by its name. */
export function withBonds(
  expected: readonly Subject[],
  matches: readonly RememberedMatch[],
): Subject[] {
  const bySource = new Map(matches.map((match) => [match.baselinePolicyId, match.policyId]));
  const stillThere = new Set(expected.map(({ policyId }) => policyId));
  const byKey = new Map(
    matches
      .filter((match) => !stillThere.has(match.baselinePolicyId))
      .map((match) => [match.subjectKey, match.policyId]),
  );
  return expected.map((subject) => ({
    ...subject,
    bond: bySource.get(subject.policyId) ?? byKey.get(subject.key),
  }));
}

/** What a compare could not decide keeps the match that it had. */
export function matchesAfter({
  pairs,
  undecided,
}: {
  pairs: readonly { left: Subject; right: Subject }[];
  undecided: readonly Subject[];
}): RememberedMatch[] {
  const bonded = [
    ...pairs.map(({ left, right }) => ({ ...left, bond: right.policyId })),
    ...undecided.filter(({ key }) => key.startsWith('baseline:')),
  ];
  return bonded.flatMap(({ key, policyId, bond }) =>
    bond ? [{ subjectKey: key, baselinePolicyId: policyId, policyId: bond }] : [],
  );
}
