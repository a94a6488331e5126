// Which of a tenant's policies stood for each of the baseline's, so that a rename changes nothing.
import type { RememberedMatch } from '../assignments/assignment.entity';

import type { Subject } from './subject-keys';

/** A baseline's policy is recognised by its record or, in a snapshot from elsewhere, by its name. */
export function withBonds(
  expected: readonly Subject[],
  matches: readonly RememberedMatch[],
): Subject[] {
  const bySource = new Map(matches.map((match) => [match.baselinePolicyId, match]));
  const stillThere = new Set(expected.map(({ policyId }) => policyId));
  const byKey = new Map(
    matches
      .filter((match) => !stillThere.has(match.baselinePolicyId))
      .map((match) => [match.subjectKey, match]),
  );
  const keys = new Set(expected.map(({ key }) => key));
  return expected.map((subject) => {
    const match = bySource.get(subject.policyId) ?? byKey.get(subject.key);
    // Its finding keeps the key that it has, unless another policy has taken over the name.
    const key = match && !keys.has(match.subjectKey) ? match.subjectKey : subject.key;
    return { ...subject, key, bond: match?.policyId };
  });
}

interface Outcome {
  pairs: readonly { left: Subject; right: Subject }[];
  missing: readonly Subject[];
  undecided: readonly Subject[];
}

/** What a compare could not pair keeps the match that it had. */
export function matchesAfter({ pairs, missing, undecided }: Outcome): RememberedMatch[] {
  const bonded = [
    ...pairs.map(({ left, right }) => ({ ...left, bond: right.policyId })),
    ...[...missing, ...undecided].filter(({ key }) => key.startsWith('baseline:')),
  ];
  return bonded.flatMap(({ key, policyId, bond }) =>
    bond ? [{ subjectKey: key, baselinePolicyId: policyId, policyId: bond }] : [],
  );
}
