import { byId } from "../dom";
import { number } from "../format";
import { type Telling, typeset } from "../narration";
import type { RunEvent } from "../protocol";
import type { Run } from "../run";

const READING_MS = 5000;
/** Added to the weight of what happens to a solution made by hand, for which a person is waiting. */
const BY_HAND = 10;

/** Says what an event means for a student's own solution, if anything. */
function fateOf({ kind, thread = 0, solution, outcome }: RunEvent, own: number, run: Run): Telling | undefined {
  if (solution?.maker !== own) return undefined;
  const byHand = run.history.handmade.has(solution.id);
  const yours = `${byHand ? "your" : "your browser’s"} solution of ${number(solution.cost)}`;
  const say = (weight: number, ...sentence: Telling["sentence"]): Telling => ({
    weight: weight + (byHand ? BY_HAND : 0),
    sentence,
  });
  if (kind === "best") return say(4, `${yours} became the best!`);
  if ((kind === "restart" || kind === "borrow") && thread !== own) return say(3, thread, ` took up ${yours}.`);
  if ((kind === "offer" && outcome === "stored") || kind === "pass") return say(2, `${yours} was stored for the team.`);
  if (!byHand) return undefined;
  if (kind === "gift") return say(0, `${yours} has arrived.`);
  if (kind !== "offer") return undefined;
  return say(1, outcome === "duplicate" ? `the team had ${yours} already.` : `the team has better ones than ${yours}.`);
}

/** One line for a student. A sentence stays long enough to read, unless there is weightier news. */
export class News {
  private next: Telling | undefined;
  private told = { weight: 0, at: 0 };
  private timer: number | undefined;

  /** Says something at once. Any news of a solution may replace it. */
  say(text: string): void {
    [this.next, this.told] = [undefined, { weight: 0, at: performance.now() }];
    byId("news").replaceChildren(text);
  }

  follow(events: RunEvent[], own: number, run: Run): void {
    for (const event of events) {
      // The bests from before the page arrived are no news.
      const telling = event.seq > run.snapshot.seq ? fateOf(event, own, run) : undefined;
      if (telling && telling.weight >= (this.next?.weight ?? 0)) this.next = telling;
    }
    this.tell(run);
  }

  private tell(run: Run): void {
    const { next, told } = this;
    clearTimeout(this.timer);
    if (!next) return;
    // A lent browser has news all the time, which must not sweep away that of the student's own work.
    const patience = told.weight >= BY_HAND && next.weight < BY_HAND ? 3 * READING_MS : READING_MS;
    const wait = next.weight > told.weight ? 0 : told.at + patience - performance.now();
    if (wait > 0) {
      this.timer = setTimeout(() => this.tell(run), wait);
      return;
    }
    [this.next, this.told] = [undefined, { weight: next.weight, at: performance.now() }];
    byId("news").replaceChildren(...typeset(next.sentence, run));
  }
}
