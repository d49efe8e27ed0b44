import { byId, make, setText, tint } from "../dom";
import { number, threadColour } from "../format";
import type { Moment, Sample } from "../history";
import { nameOf, narrate, typeset } from "../narration";
import type { Follower } from "../player";
import { Ink, type Line, type Scene } from "../protocol";
import type { Run } from "../run";
import type { Viewer } from "../viewer";

/** The chart is a scene on the unit square. */
const BACKDROP = {
  points: [0, 0, 1, 0, 0, 1],
  stretch: true,
  lines: [{ through: [0, 1], ink: Ink.quiet, faint: true }],
};

/** Covers the best lines, and the threads but for their wildest excursions, which would flatten all else. */
export function costRange({ history }: Run, rival?: Run): [number, number] | undefined {
  const costs = history.costs.flatMap(({ items }) => items.map((sample) => sample.cost)).sort((a, b) => a - b);
  const trim = Math.floor(costs.length / 25);
  const settled = ({ items }: { items: Sample[] }): Sample[] => {
    const first = items.findLastIndex((sample) => sample.elapsed <= Math.min(0.02, history.elapsed / 4));
    return items.slice(Math.max(0, first));
  };
  const bests = [history.bests, ...(rival ? [rival.history.bests] : [])].flatMap(settled);
  const kept = [...costs.slice(trim, costs.length - trim), ...bests.map((sample) => sample.cost)];
  return kept.length > 0 ? [Math.min(...kept), Math.max(...kept)] : undefined;
}

/** Each thread's current cost over time, the best, and a rival's best, with marks for new bests and phases. */
export class ChartView implements Follower {
  private marked = "";

  constructor(
    private readonly viewer: Viewer,
    private readonly run: Run,
    private readonly rival: () => Run | undefined,
  ) {
    setText(byId("chart-name"), run.snapshot.instance.objectives.at(-1)?.name ?? "cost");
    viewer.setBackdrop("chart", BACKDROP);
    this.draw();
  }

  show(_: Moment): void {
    this.draw();
  }

  draw(): void {
    if (!byId("chart").checkVisibility()) return;
    const range = costRange(this.run, this.rival());
    const [low, high] = range ?? [0, 0];
    setText(byId("chart-low"), range ? number(low) : "");
    setText(byId("chart-high"), range ? number(high) : "");
    byId("chart-rival").hidden = !this.rival();
    const palette = this.run.history.costs.map((_, i) => threadColour(i + 1));
    this.viewer.show(byId("chart-pane"), { backdrop: "chart", scene: this.scene(low, high), palette });
    this.mark();
  }

  private scene(low: number, high: number): Scene {
    const { costs, bests, elapsed: now } = this.run.history;
    const points: number[] = [];
    const place = (elapsed: number, cost: number): number => {
      const FLOOR = 0.06;
      const height = FLOOR + (1 - FLOOR) * ((cost - low) / (high - low || 1));
      points.push(round(elapsed / Math.max(1, now)), round(Math.min(1, Math.max(0, height))));
      return (BACKDROP.points.length + points.length) / 2 - 1;
    };
    const steps = (samples: Sample[]): number[] =>
      samples.flatMap(({ elapsed, cost }, i) => [
        place(elapsed, cost),
        place(samples[i + 1]?.elapsed ?? Math.max(now, elapsed), cost),
      ]);
    const lines: Line[] = costs.map(({ items }, ink) => ({
      through: items.map(({ elapsed, cost }) => place(elapsed, cost)),
      ink,
      width: 0.8,
    }));
    const rival = this.rival()?.history.bests.items.filter((sample) => sample.elapsed <= now || !this.run.live);
    if (rival) lines.push({ through: steps(rival), ink: Ink.strong, width: 1.2, dashed: true });
    lines.push({ through: steps(bests.items), ink: Ink.strong, width: 1.9 });
    return { points, lines };
  }

  private mark(): void {
    const { bests, phases, visitors, elapsed: now } = this.run.history;
    const span = Math.max(1, now);
    const state = [bests.items.at(-1)?.elapsed, phases.items.at(-1)?.seq, span.toFixed(2), visitors.size].join();
    if (state === this.marked) return;
    this.marked = state;
    const tick = (kind: string, elapsed: number, thread: number, title: string): HTMLElement => {
      const mark = Object.assign(make("i", kind), { title });
      mark.style.left = `${(100 * elapsed) / span}%`;
      if (thread) tint(mark, threadColour(thread));
      return mark;
    };
    const words = (parts: (Node | string)[]): string => make("p", "", ...parts).textContent ?? "";
    byId("marks").replaceChildren(
      ...bests.items.map(({ elapsed, thread, cost }) =>
        tick("best", elapsed, thread, `New best: ${number(cost)}, by ${nameOf(this.run, thread)}`),
      ),
      ...phases.items.map((e) =>
        tick("phase", e.elapsed, e.thread ?? 0, words(typeset(narrate(e, this.run).sentence, this.run))),
      ),
    );
  }
}

/** Four decimals are finer than a pixel, and keep the message short. */
const round = (value: number): number => Math.round(value * 1e4) / 1e4;
