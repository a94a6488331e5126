import { useSubscription } from '@apollo/client/react';
import { refreshScreen } from '../api/client';
import { LiveRunDocument } from '../api/generated';
import { Badge } from './elements';
import { Link } from './link';

/** The server ends the stream with the run. The screen then asks for its verdicts again. */
export function LiveRun({ id }: { id: string }) {
  const { data, error } = useSubscription(LiveRunDocument, {
    variables: { id },
    fetchPolicy: 'no-cache',
    onComplete: refreshScreen,
  });
  if (error) return <p role="alert">Live progress was lost. Reload to see how the run went.</p>;
  if (!data) return <progress aria-label="Starting" />;

  const { stateBadge, progress, reason, destination, completedAt } = data.operationRunUpdated;
  return (
    <div className="live-run">
      <div className="row">
        <span role="status">
          <Badge {...stateBadge} />
        </span>
        <Link to={destination} />
      </div>
      {progress && (
        <small>
          {progress.label} {progress.total ? `(${progress.done} of ${progress.total})` : null}
        </small>
      )}
      {reason && <p>{reason.shortExplanation}</p>}
      {!completedAt && (
        <progress
          aria-label="Progress"
          {...(progress?.total && { value: progress.done, max: progress.total })}
        />
      )}
    </div>
  );
}
