const KEY = 'tenantatlas.token';

export const token = sessionStorage.getItem(KEY) ?? import.meta.env.DEMO_TOKEN ?? '';

/** Loads the page afresh, so that nothing of the previous viewer stays in memory. */
export function signIn(newToken: string): void {
  sessionStorage.setItem(KEY, newToken);
  location.reload();
}

export function signOut(): void {
  signIn('');
}
