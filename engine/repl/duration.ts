/** `85ms`, `2.3s`, `4m05s` or `1h02m`. */
export function formatDuration(ms: number): string {
  const twoDigits = (count: number): string => String(Math.floor(count)).padStart(2, '0');
  const seconds = Math.round(ms / 1000);
  if (ms < 1000) return `${Math.floor(ms)}ms`;
  if (seconds < 60) return `${(ms / 1000).toFixed(1)}s`;
  if (seconds < 3600) return `${Math.floor(seconds / 60)}m${twoDigits(seconds % 60)}s`;
  return `${Math.floor(seconds / 3600)}h${twoDigits((seconds / 60) % 60)}m`;
}
