/** A link holds a run's setup after its "#", where no server sees it. docs/sharing.md has the format. */
import { fromBase64, toBase64, unzip, zip } from "../bytes";
import type { Run, Setup } from "../run";

const VERSION = 1;
const PREFIX = "#run=";

/** Tells builds of the solver apart. The site builder defines it. */
declare const SOLVER_BUILD: string;

export interface Link extends Setup {
  version: number;
  solver: string;
  /** The moment, in budgets. */
  at: number;
  /** Set if threads from outside took part, whose solutions it does not hold. */
  visited?: boolean;
}

type Source = Pick<Run, "setup" | "snapshot" | "recorded" | "history">;

/** Of a recording, a link can only solve the same instance again, and then says that the run may differ. */
export async function encodeLink(source: Source, at: number): Promise<string> {
  const { setup, recorded, history } = source;
  const { instance } = source.snapshot;
  // With its problem named, a file needs only a small solver. A time budget could be neither paced nor replayed.
  const input = { ...setup.input, problem: instance.problem };
  const options = { ...setup.options, ...(!setup.options.budget.work && { budget: { work: instance.work } }) };
  const link: Link = { version: VERSION, solver: recorded ? "" : SOLVER_BUILD, input, options, at };
  if (history.visitors.size > 0) link.visited = true;
  const text = await toBase64(await zip(new Blob([JSON.stringify(link)])));
  return text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export const fragmentOf = (code: string): string => PREFIX + code;

export const codeInAddress = (): string | undefined =>
  location.hash.startsWith(PREFIX) ? location.hash.slice(PREFIX.length) : undefined;

export async function decodeLink(code: string): Promise<Link> {
  const damaged = new Error("This link is damaged. It may have been cut short when it was copied: ask for it again.");
  const MOST_MIB = 96;
  let link: Partial<Link> | null;
  try {
    link = JSON.parse(await (await unzip(fromBase64(code.replaceAll("-", "+").replaceAll("_", "/")), MOST_MIB)).text());
  } catch {
    throw damaged;
  }
  if ((link?.version ?? 0) > VERSION)
    throw new Error(`This link is in format ${link?.version}, which needs a newer coopsearch.`);
  if (!link?.version || !link.input || !link.options?.budget) throw damaged;
  return link as Link;
}

export function caveatOf({ solver, visited }: Link): string {
  if (visited) return "Visitors took part in the run that this link was made from. Without them, the run may differ.";
  return solver === SOLVER_BUILD
    ? ""
    : "This link was made with another version of the solver, or from a recording, so the run may differ.";
}
