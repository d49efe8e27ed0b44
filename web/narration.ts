import { make, tint } from "./dom";
import { capitalised, number, threadColour } from "./format";
import type { Move, RunEvent, Summary } from "./protocol";
import type { Run } from "./run";

/** Words, and threads by number. */
export type Sentence = (string | number)[];

/** A sentence, and how much it deserves to be heard when many happen at once. */
export interface Telling {
  weight: number;
  sentence: Sentence;
}

const isReader = (run: Run, thread: number): boolean => thread === run.hand && !run.attended;

export function nameOf(run: Run, thread: number): string {
  if (thread > run.hand) return run.history.visitors.get(thread) || `visitor ${thread}`;
  if (thread === run.hand) return run.attended ? "the teacher" : "you";
  return `thread ${thread}`;
}

export function describeMove({ name, delta, accepted }: Move): string {
  const change = delta === 0 ? "no change" : `${delta < 0 ? "−" : "+"}${number(Math.abs(delta))}`;
  return `${name} (${change}), ${accepted ? "accepted" : "rejected"}`;
}

/** Returns a plain sentence for any event. */
export function narrate(event: RunEvent, run: Run): Telling {
  const { kind, thread = 0, memory = 0, to = 0, solution, text, outcome, bound = 0, move } = event;
  const memories = run.snapshot.team.memories ?? [];
  const store = (n: number): string => (memories.length > 1 ? `“${memories[n - 1]?.name}”` : "the memory");
  const cost = number(solution?.cost ?? 0);
  const maker = solution?.maker ?? thread;
  const byHand = maker === run.hand || run.history.handmade.has(solution?.id ?? -1);
  const personal = byHand ? 6 : maker > run.hand ? 0.5 : 0;
  const whose: Sentence = isReader(run, maker) ? ["your"] : maker === thread ? ["its own"] : [maker, "’s"];
  const fate = { stored: "kept it", duplicate: "had it already", rejected: "had better ones" }[outcome ?? "stored"];
  const say = (weight: number, ...sentence: Sentence): Telling => ({ weight: weight + personal, sentence });
  switch (kind) {
    case "best":
      return say(4, ...(solution ? newBest(event, solution, run) : []));
    case "offer":
      return say(
        outcome === "stored" ? 1.5 : 0.5,
        thread,
        ` offered a solution of ${cost}, and ${store(memory)} ${fate}.`,
      );
    case "send":
      return say(1, `${store(memory)} sent `, thread, " ", ...whose, ` solution of ${cost}.`);
    case "pass":
      return say(1.5, thread, ` passed a solution of ${cost} to `, to, ".");
    case "feed":
      return say(1.5, `${store(memory)} handed on a solution of ${cost}, and ${store(to)} ${fate}.`);
    case "restart":
      return say(maker === thread ? 1 : 3, thread, " goes on from ", ...whose, ` solution of ${cost}.`);
    case "borrow":
      return say(maker === thread ? 1 : 3, thread, " took the better parts of ", ...whose, " solution.");
    case "guide":
      return say(text ? 2 : 0.2, `${store(memory)} guides `, thread, text ? ` (${text}).` : ".");
    case "instruct":
      return say(5, `${store(memory)} instructs ${store(to)} (${text}).`);
    case "phase":
      return say(thread ? 2 : 5, thread || store(memory), `: ${text}.`);
    case "bound":
      return say(2, thread, ` proved that no solution is better than ${number(bound)}.`);
    case "change":
      return say(5, `the problem has changed. The best stored solution now costs ${cost}.`);
    case "gift":
      return say(0, thread, ` made a solution of ${cost} by hand.`);
    case "join":
      return say(4, thread, " has joined the search.");
    case "leave":
      return say(2, thread, text ? ` has left the search: ${text.replace(/\.$/, "")}.` : " has left the search.");
    case "move":
      return say(0, thread, `: ${move && describeMove(move)}.`);
    case "fault":
      return say(9, thread, ` has failed: ${text}.`);
    default:
      return say(0, `something happened that this page does not know (${kind}).`);
  }
}

function newBest(event: RunEvent, { maker, parents = [], cost, feasible }: Summary, run: Run): Sentence {
  const previous = run.history.beaten.get(event);
  const helper = parents.map((id) => run.history.lineage.get(id)?.maker).find((other) => other && other !== maker);
  const source: Sentence = !helper
    ? []
    : isReader(run, helper)
      ? [" built on your solution and"]
      : [" built on ", helper, "’s solution and"];
  const start = [maker, ...source, " found"];
  if (!feasible) return [...start, " a solution that comes closer to being feasible."];
  if (!previous?.feasible) return [...start, ` a first solution: ${number(cost)}.`];
  const [now, before] = [number(cost), number(previous.cost)];
  return [
    ...start,
    now === before ? ` a slightly better solution of ${now}.` : ` a new best: ${now}, where it was ${before}.`,
  ];
}

/** Writes a sentence out, with each thread in its colour. */
export function typeset(sentence: Sentence, run: Run): (Node | string)[] {
  return sentence.map((part, i) => {
    const words = typeof part === "string" ? part : nameOf(run, part);
    const ownName = typeof part === "number" && run.history.visitors.has(part);
    const text = i === 0 && !ownName ? capitalised(words) : words;
    if (typeof part === "string") return text;
    const name = make("b", "who", text);
    tint(name, threadColour(part));
    return name;
  });
}
