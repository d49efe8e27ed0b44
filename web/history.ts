import type { Frame, RunEvent, Summary } from "./protocol";

/** A stored frame, with the events since the one before. */
export interface Moment {
  elapsed: number;
  /** The frame's message. Text is several times smaller than what it parses to, and its size is known. */
  text: string;
  events: RunEvent[];
}

export interface Sample {
  elapsed: number;
  cost: number;
}

/** Items over time. It keeps a bounded number of them, spread over however long the run has become. */
class Series<T extends { elapsed: number }> {
  items: T[] = [];
  private spacing = 1 / 300;

  add(item: T): void {
    const MOST_ITEMS = 400;
    const [earlier, last] = [this.items.at(-2), this.items.at(-1)];
    if (earlier && last && last.elapsed - earlier.elapsed < this.spacing) this.items.pop();
    this.items.push(item);
    if (this.items.length > MOST_ITEMS) {
      this.items = this.items.filter((_, i) => i % 2 === 0);
      this.spacing *= 2;
    }
  }
}

/** The bounds on a history. An event counts as so many characters. */
export const MOST_CHARACTERS = 32e6;
const [EVENT_CHARACTERS, MOST_EVENTS, MOST_ANCESTORS] = [250, 5000, 50_000];
const LANDMARKS = new Set(["best", "change", "phase", "gift", "fault", "bound"]);

const weigh = ({ text, events }: Moment): number => text.length + EVENT_CHARACTERS * (events.length + 1);

/** All that a viewer knows of a run, within a bound on memory: when it is full, its older moments are thinned out. */
export class History {
  moments: Moment[] = [];
  characters = 0;
  readonly costs: Series<Sample>[] = [];
  readonly bests = new Series<Sample & { thread: number }>();
  readonly phases = new Series<RunEvent>();
  readonly faults: RunEvent[] = [];
  /** The name of each thread that has come from outside. */
  readonly visitors = new Map<number, string>();
  /** The ids of the solutions that people have made by hand. */
  readonly handmade = new Set<number>();
  /** The latest solutions that events have named, by id. */
  readonly lineage = new Map<number, Summary>();
  /** The best solution that each new best has replaced. */
  readonly beaten = new WeakMap<RunEvent, Summary>();

  private pending: RunEvent[] = [];
  private best: Summary | undefined;
  private parsed: { text: string; frame: Frame } | undefined;
  private lastState = "";

  constructor(private readonly limit = MOST_CHARACTERS) {}

  get elapsed(): number {
    return this.moments.at(-1)?.elapsed ?? 0;
  }

  addEvent(event: RunEvent): void {
    const { kind, solution, elapsed } = event;
    if (this.pending.push(event) > MOST_EVENTS) this.pending = landmarks(this.pending);
    if (kind === "phase") this.phases.add(event);
    if (kind === "fault") this.faults.push(event);
    if (kind === "join") this.visitors.set(event.thread ?? 0, event.text ?? "");
    if (!solution) return;
    if (kind === "gift") this.handmade.add(solution.id);
    this.lineage.set(solution.id, solution);
    if (this.lineage.size > MOST_ANCESTORS) {
      for (const id of [...this.lineage.keys()].slice(0, MOST_ANCESTORS / 4)) this.lineage.delete(id);
    }
    if (kind !== "best" && kind !== "change") return;
    if (this.best) this.beaten.set(event, this.best);
    this.best = solution;
    if (solution.feasible) this.bests.add({ elapsed, cost: solution.cost, thread: solution.maker });
  }

  /** Stores a frame. One that shows the run just where it stood replaces the last, so that stepping back always moves. */
  addFrame(frame: Frame, text: string): Moment {
    const { elapsed, threads, visitors = [] } = frame;
    for (const { thread, name } of visitors) this.visitors.set(thread, name);
    const state = JSON.stringify([elapsed, threads.map(({ work, cost }) => [work, cost])]);
    const replaced = state === this.lastState ? this.moments.pop() : undefined;
    const moment = { elapsed, text, events: [...(replaced?.events ?? []), ...this.pending] };
    [this.lastState, this.pending, this.parsed] = [state, [], { text, frame }];
    this.moments.push(moment);
    this.characters += weigh(moment) - (replaced ? weigh(replaced) : 0);
    while (this.characters > this.limit && this.moments.length > 2) this.thin();
    for (const [i, { cost, scene }] of threads.entries()) {
      this.costs[i] ??= new Series();
      if (scene) this.costs[i].add({ elapsed, cost });
    }
    return moment;
  }

  frameOf({ text }: Moment): Frame {
    if (this.parsed?.text !== text) this.parsed = { text, frame: (JSON.parse(text) as { frame: Frame }).frame };
    return this.parsed.frame;
  }

  /** Returns the last moment at or before an age, or else the first. */
  at(elapsed: number): Moment | undefined {
    return this.moments.findLast((moment) => moment.elapsed <= elapsed) ?? this.moments[0];
  }

  /** Returns the index of a moment, or of its nearest survivor. */
  indexOf(moment: Moment): number {
    const index = this.moments.lastIndexOf(moment);
    return index >= 0 ? index : this.moments.lastIndexOf(this.at(moment.elapsed) ?? moment);
  }

  /** Drops every other one of the most crowded moments. The first stays, and so does the recent past. */
  private thin(): void {
    const { moments } = this;
    const older = Math.max(2, Math.floor(moments.length * 0.8));
    const gap = (i: number): number => (moments[i + 1]?.elapsed ?? 0) - (moments[i - 1]?.elapsed ?? 0);
    const odd = Array.from({ length: Math.floor(older / 2) }, (_, i) => 2 * i + 1).sort((a, b) => gap(a) - gap(b));
    const dropped = new Set(odd.slice(0, Math.ceil(odd.length / 2)));
    for (const i of dropped) {
      const heir = moments[i + 1];
      if (heir) heir.events = [...landmarks(moments[i]?.events ?? []), ...heir.events].slice(-MOST_EVENTS);
      if (heir && i + 1 < older) heir.events = landmarks(heir.events);
    }
    this.moments = moments.filter((_, i) => !dropped.has(i));
    this.characters = this.moments.reduce((sum, moment) => sum + weigh(moment), 0);
  }
}

const landmarks = (events: RunEvent[]): RunEvent[] => events.filter(({ kind }) => LANDMARKS.has(kind)).slice(-20);
