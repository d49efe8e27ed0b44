import { describeDrops } from "../class/drops";
import { make, table, tint } from "../dom";
import { number, threadColour } from "../format";
import type { Moment } from "../history";
import type { Arrival, Player } from "../player";
import type { Visitor } from "../protocol";
import type { Panel } from "./mode";

const REFRESH_MS = 700;

function activityOf({ present, searching, method, status }: Visitor): string {
  if (!present) return "has left";
  return searching ? [method, status].filter(Boolean).join(": ") : "idle";
}

/** What each thread from outside the team is doing, and has given. */
export class VisitorsPanel implements Panel {
  readonly title = "Threads from outside the team";
  readonly element = make("div", "tables");
  private shownAt = 0;

  constructor(private readonly player: Player) {}

  show(moment: Moment, arrival: Arrival): void {
    if (arrival === "played" && performance.now() - this.shownAt < REFRESH_MS) return;
    this.shownAt = performance.now();
    const visitors = this.player.run?.history.frameOf(moment).visitors ?? [];
    const list = table({
      title: visitors.length > 0 ? "Visitors" : "No visitors at this moment",
      columns: ["Name", "Its best", "Offers", "New bests", "Dropped", "Now"],
      rows: visitors.map((visitor) => [
        visitor.name,
        visitor.cost === undefined ? "" : number(visitor.cost),
        number(visitor.offered),
        number(visitor.improved),
        describeDrops([visitor]) || "0",
        activityOf(visitor),
      ]),
    });
    for (const [i, cell] of list.querySelectorAll<HTMLElement>("td:first-child").entries()) {
      cell.className = "who nickname";
      tint(cell, threadColour(visitors[i]?.thread ?? 0));
    }
    this.element.replaceChildren(list);
  }

  end(): void {
    if (this.player.moment) this.show(this.player.moment, "jumped");
  }
}
