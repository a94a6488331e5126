export function seconds(milliseconds: number): string {
  return `${(milliseconds / 1000).toFixed(2)} s`;
}

export function kilobytes(bytes: number): string {
  return `${Math.round(bytes / 1e3).toLocaleString('en')} kB`;
}

export function megabytes(bytes: number): string {
  return `${Math.round(bytes / 1e6)} MB`;
}
