const DENARI_PER_S = 10;

/** Such as `2s 3d`. */
export function priceText(denari: number): string {
  const [s, d] = [Math.floor(Math.abs(denari) / DENARI_PER_S), Math.abs(denari) % DENARI_PER_S];
  return (denari < 0 ? "-" : "") + [s > 0 && `${s}s`, (d > 0 || s === 0) && `${d}d`].filter(Boolean).join(" ");
}

/** Such as `15 Jun 2026`, in UTC. */
export function dateText(unixTime: number): string {
  return new Date(unixTime * 1000).toUTCString().slice(5, 16).replace(/^0/, "");
}

/** Such as `1:05`, or `2:00:05`. */
export function clockText(seconds: number): string {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const padded = (part: number): string => String(part).padStart(2, "0");
  return `${hours > 0 ? `${hours}:${padded(minutes)}` : minutes}:${padded(seconds % 60)}`;
}
