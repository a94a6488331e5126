import type { ComponentProps } from 'react';
import { Link as RouterLink } from 'react-router';
import type { LinkFragment } from '../api/generated';

type Props = Pick<ComponentProps<'a'>, 'children' | 'className' | 'title' | 'aria-current'> & {
  to: LinkFragment;
};

/** Every destination is shown by this: as a link, or disabled with the API's reason. */
export function Link({ to, children = to.label, ...attributes }: Props) {
  if (to.url) {
    return (
      <RouterLink to={pathOf(to.url)} {...attributes}>
        {children}
      </RouterLink>
    );
  }
  return (
    <span role="link" aria-disabled tabIndex={0} {...attributes}>
      {children}
      <span className="tooltip">{to.helperText}</span>
    </span>
  );
}

export function pathOf(url: string): string {
  const { pathname, search } = new URL(url);
  return pathname + search;
}
