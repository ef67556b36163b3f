/** Settings for fast-check: the same few runs each time, unless the environment asks for others or more. */
export function seeded(numRuns) {
  return { seed: Number(process.env.SSC_SEED ?? 1), numRuns: numRuns * Number(process.env.SSC_RUNS_FACTOR ?? 1) };
}
