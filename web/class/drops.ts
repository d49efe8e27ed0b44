/** Counts and words for the offers from outside that the backend has turned away. */
import { number } from "../format";
import type { Dropped, Tally } from "../protocol";

const CAUSES: [keyof Dropped, string][] = [
  ["wrong", "wrong"],
  ["oversized", "too large"],
  ["frequent", "too frequent"],
  ["infeasible", "not feasible"],
];

const sum = (tallies: Tally[], cause: keyof Dropped): number =>
  tallies.reduce((count, { dropped }) => count + (dropped[cause] ?? 0), 0);

export const countDrops = (tallies: Tally[]): number =>
  CAUSES.reduce((count, [cause]) => count + sum(tallies, cause), 0);

/** Returns something like "2 wrong, 1 too large", or nothing if there are none. */
export const describeDrops = (tallies: Tally[]): string =>
  CAUSES.filter(([cause]) => sum(tallies, cause) > 0)
    .map(([cause, words]) => `${number(sum(tallies, cause))} ${words}`)
    .join(", ");
