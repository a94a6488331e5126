import type { ReactNode } from 'react';
import { Link, useSearchParams } from 'react-router';
import type { PagingFragment } from '../api/generated';
import { conditionsOf } from './words';

interface Props<Row> {
  of: { nodes: Row[]; totalCount: number; pageInfo: PagingFragment };
  /** Each column's heading, and its cell for a row. */
  columns: Record<string, (row: Row) => ReactNode>;
  empty: string;
  /** The filter to name, on a screen that has no controls to show it. */
  filter?: Record<string, unknown>;
}

/** One page of a connection. The cursor is in the address, so Back and reload keep the place. */
export function Table<Row extends { id: string }>({ of, columns, empty, filter = {} }: Props<Row>) {
  const [query] = useSearchParams();
  const isNarrowed = Boolean(query.get('filter') ?? query.get('search'));
  const changed = (changes: Record<string, string | null>) => {
    const entries = Object.entries({ ...Object.fromEntries(query), after: null, ...changes });
    const kept = entries.flatMap(([name, value]) => (value ? [[name, value]] : []));
    return { search: new URLSearchParams(kept).toString() };
  };

  return (
    <div className="card table">
      <p className="row">
        <span className="muted" role="status">
          {of.totalCount} {isNarrowed ? 'matching' : 'in all'}
        </span>
        {conditionsOf(filter).map((condition) => (
          <span key={condition} className="badge">
            {condition}
          </span>
        ))}
        {isNarrowed && <Link to={changed({ filter: null, search: null })}>Show all</Link>}
        {query.has('after') && <Link to={changed({})}>First page</Link>}
        {of.pageInfo.hasNextPage && (
          <Link to={changed({ after: of.pageInfo.endCursor })}>Next page</Link>
        )}
      </p>
      {of.nodes.length === 0 ? (
        <p className="empty">{isNarrowed ? 'Nothing matches.' : empty}</p>
      ) : (
        <table>
          <thead>
            <tr>
              {Object.keys(columns).map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {of.nodes.map((row) => (
              <tr key={row.id}>
                {Object.entries(columns).map(([heading, cell]) => (
                  <td key={heading}>{cell(row)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </div>
  );
}
