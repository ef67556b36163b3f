export const Exit = { Success: 0, ScriptFailed: 1, Usage: 2 } as const;
export type Exit = (typeof Exit)[keyof typeof Exit];

/** Wrong usage, or a file that cannot be read or written. Its message is all that the user sees. */
export class UsageError extends Error {}

export function worst(...statuses: Exit[]): Exit {
  return statuses.reduce((a, b) => (b > a ? b : a), Exit.Success);
}

/** Such as "; did you mean `ticks`?", or nothing. */
export function suggestion(name: string | undefined): string {
  return name === undefined ? "" : `; did you mean \`${name}\`?`;
}
