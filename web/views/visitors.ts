import { button, make, setText, tint } from "../dom";
import { counted, threadColour } from "../format";
import type { Visitor } from "../protocol";

/** Beyond so many, only the finder of the best has room for a name. */
const MOST_NAMED = 4;

/** The threads from outside the team, each as a chip in its colour. */
export class VisitorStrip {
  readonly element = Object.assign(make("div", "visitors"), { hidden: true });
  private readonly opener: HTMLElement;
  private readonly chips = new Map<number, HTMLElement>();

  constructor(open: () => void) {
    this.opener = button("", open, "plain");
    this.element.append(this.opener);
  }

  update(visitors: Visitor[], leader: number | undefined): void {
    this.element.hidden = visitors.length === 0;
    setText(this.opener, counted(visitors.length, "visitor"));
    // An earlier moment has fewer.
    for (const [thread, chip] of this.chips) chip.hidden = !visitors.some((visitor) => visitor.thread === thread);
    for (const visitor of visitors) {
      const chip = this.chips.get(visitor.thread) ?? this.add(visitor.thread);
      setText(chip, visitors.length <= MOST_NAMED || visitor.thread === leader ? visitor.name : "");
      chip.title = visitor.name;
      chip.classList.toggle("idle", !visitor.searching);
      chip.classList.toggle("leading", visitor.thread === leader);
    }
  }

  chipOf(thread: number): HTMLElement | undefined {
    const chip = this.chips.get(thread);
    return chip?.hidden ? undefined : chip;
  }

  private add(thread: number): HTMLElement {
    const chip = make("span", "chip dotted");
    tint(chip, threadColour(thread));
    this.chips.set(thread, chip);
    this.element.append(chip);
    return chip;
  }
}
