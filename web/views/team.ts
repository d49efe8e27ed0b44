import { byId, make } from "../dom";
import { threadColour } from "../format";
import type { Moment } from "../history";
import type { Arrival, Follower } from "../player";
import type { MemoryState, RunEvent } from "../protocol";
import type { Run } from "../run";
import { NARROW } from "../screen";
import type { Point, Viewer } from "../viewer";
import { MemoryStrip } from "./memory";
import { ThreadCard } from "./thread";
import { VisitorStrip } from "./visitors";
import { exit, wire } from "./wiring";

/** A phone shows fewer, so that each is large enough for a finger. */
const [SLOTS, FEW_SLOTS] = [8, 6];
/** The least time between two departures. There are far more exchanges than an eye could follow. */
const DEPARTURE_MS = 330;

const facingSide = (own: DOMRect, other: DOMRect): Point => ({
  x: own.x + own.width / 2,
  y: other.top >= own.top ? own.bottom : own.top,
});

/** The threads round their memories, with solutions travelling between them. */
export class TeamView implements Follower {
  private readonly cards: ThreadCard[];
  private readonly strips: MemoryStrip[];
  private readonly visitors: VisitorStrip;
  /** The memory that last answered each thread. */
  private readonly sources = new Map<number, number>();
  /** Flights wait for the next frame, which says where in a memory their solutions are. */
  private readonly waiting = new Map<string, RunEvent>();
  private readonly departures = new Map<string, number>();

  constructor(
    private readonly viewer: Viewer,
    private readonly run: Run,
    select: { thread(thread: number): void; entry(entry: MemoryState["entries"][number]): void; visitors(): void },
  ) {
    const { team, independent } = run.snapshot;
    const roomy = team.members.length <= 2;
    this.cards = team.members.map(
      ({ label, method }, i) => new ThreadCard(viewer, i + 1, label ?? method, roomy, () => select.thread(i + 1)),
    );
    const memories = independent ? [] : (team.memories ?? []);
    const slots = Math.max(2, Math.floor((innerWidth < NARROW ? FEW_SLOTS : SLOTS) / memories.length));
    const title = (name: string): string => (memories.length === 1 ? `${name}, best first` : name);
    this.strips = memories.map(({ name }) => new MemoryStrip(viewer, title(name), slots, select.entry));

    const elements = this.cards.map((card) => card.element);
    const wired = memories.length === 0 && team.members.some((member) => member.neighbours?.length);
    const above = wired ? elements.length : Math.ceil(elements.length / 2);
    byId("threads-above").classList.toggle("wired", wired);
    byId("threads-above").replaceChildren(
      ...(wired ? [wire(team.members, elements)] : []),
      ...elements.slice(0, above),
    );
    byId("threads-below").replaceChildren(...elements.slice(above));
    byId("memories").replaceChildren(...this.strips.map((strip) => strip.element));
    if (memories.length === 0 && elements.length > 1) {
      byId("memories").append(make("p", "apart", "Working alone: nothing is shared"));
    }
    this.visitors = new VisitorStrip(select.visitors);
    byId("visitors").replaceChildren(this.visitors.element);
    viewer.relayout();
  }

  private note(event: RunEvent): void {
    const { kind, thread = 0, memory = 0, to = 0 } = event;
    if (kind === "send") this.sources.set(thread, memory);
    // A person's solution always travels, however busy the others are.
    if (kind === "offer" && this.run.history.handmade.has(event.solution?.id ?? -1)) this.fly(event);
    else if (kind === "instruct") this.strips[to - 1]?.alert();
    else if (kind === "restart" || kind === "borrow") this.waiting.set(`to ${thread}`, event);
    else if (kind === "offer" && event.outcome === "stored") this.waiting.set(`from ${thread}`, event);
    else if (kind === "pass" || kind === "feed") this.waiting.set(`${kind} ${thread} ${memory} ${to}`, event);
  }

  show(moment: Moment, arrival: Arrival): void {
    // A hidden team is not drawn, and has nowhere for a solution to fly.
    if (!byId("team-view").checkVisibility()) return;
    const { threads, memories, visitors = [], best, epoch } = this.run.history.frameOf(moment);
    for (const event of arrival === "jumped" ? [] : moment.events) this.note(event);
    for (const [i, thread] of threads.entries()) this.cards[i]?.update(thread, best?.maker === i + 1);
    for (const [i, memory] of memories.entries()) this.strips[i]?.update(memory, epoch);
    this.visitors.update(visitors, best?.maker);
    if (arrival === "played") this.launch();
    else for (const event of this.waiting.values()) this.fly(event);
    this.waiting.clear();
  }

  /** Sends off the waiting solution whose lane has been quiet for longest. */
  private launch(): void {
    const now = performance.now();
    if ([...this.departures.values()].some((time) => now - time < DEPARTURE_MS)) return;
    const lastUsed = (lane: string): number => this.departures.get(lane) ?? 0;
    for (const [lane, event] of [...this.waiting].sort(([a], [b]) => lastUsed(a) - lastUsed(b))) {
      if (!this.fly(event)) continue;
      this.departures.set(lane, now);
      // A thread sends to all of its neighbours at once.
      for (const other of event.kind === "pass" ? this.waiting.values() : []) {
        if (other !== event && other.kind === "pass" && other.thread === event.thread) this.fly(other);
      }
      return;
    }
  }

  private fly(event: RunEvent): boolean {
    const [from, to] = this.ends(event);
    if (!from || !to || !event.solution) return false;
    const straight = event.kind === "pass";
    const edge = straight ? exit : facingSide;
    this.viewer.fly(edge(from, to), edge(to, from), threadColour(event.solution.maker), straight);
    return true;
  }

  private ends({ kind, thread = 0, memory = 0, to = 0, solution }: RunEvent): (DOMRect | undefined)[] {
    const card = (n: number): DOMRect | undefined =>
      (this.cards[n - 1]?.element ?? this.visitors.chipOf(n) ?? byId("tools")).getBoundingClientRect();
    const slot = (n: number): DOMRect | undefined => this.strips[n - 1]?.areaOf(solution?.id ?? 0);
    switch (kind) {
      case "offer":
        return [card(thread), slot(memory)];
      case "pass":
        return [card(thread), card(to)];
      case "feed":
        return [slot(memory), slot(to)];
      default:
        return [slot(this.sources.get(thread) ?? 0), card(thread)];
    }
  }
}
