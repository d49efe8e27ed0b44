import { button, byId, make, setText, tint } from "../dom";
import { counted, number, threadColour } from "../format";
import type { Moment } from "../history";
import { nameOf, typeset } from "../narration";
import type { Follower, Player } from "../player";
import type { Class, Student } from "../protocol";
import { countDrops, describeDrops } from "./drops";

class Row {
  readonly element: HTMLElement;
  private readonly name = make("b", "label dotted");
  private readonly score = make("strong");
  private readonly detail = make("span", "small");
  private readonly remover: HTMLElement | undefined;

  constructor(remove: (() => void) | undefined) {
    this.remover = remove && button("×", remove, "plain");
    this.element = make("li", "", this.name, this.score, this.detail, this.remover ?? "");
  }

  update(student: Student, own: boolean): void {
    const { nickname, thread, present, lending, offered, improved } = student;
    const drops = countDrops([student]);
    const facts = [
      own && "you",
      present ? lending && "lending" : "away",
      counted(offered, "offer"),
      drops > 0 && `${number(drops)} dropped`,
    ];
    setText(this.name, nickname);
    setText(this.score, improved > 0 ? number(improved) : "");
    this.score.title = counted(improved, "new best");
    setText(this.detail, facts.filter(Boolean).join(" · "));
    [this.name.title, this.detail.title] = [nickname, describeDrops([student])];
    this.name.classList.toggle("idle", !lending);
    tint(this.element, thread ? threadColour(thread) : "var(--quiet)");
    if (this.remover) this.remover.title = this.remover.ariaLabel = `Remove ${nickname}`;
  }
}

/** The class beside the run: who holds the best, and how often each student has improved it. */
export class Scoreboard implements Follower {
  private readonly list = byId("students");
  private readonly rows = new Map<Student["id"], Row>();
  private holder = "";

  /** Only the teacher's can remove a student. */
  constructor(
    private readonly player: Player,
    private readonly remove?: (student: Student["id"]) => void,
  ) {}

  update({ students: all, watching, you }: Class): void {
    const students = (all ?? []).toSorted((a, b) => b.improved - a.improved);
    byId("board").hidden = false;
    setText(byId("watching"), `${number(watching)} watching`);
    const drops = describeDrops(students);
    const quiet = students.length > 0 ? "No offer has been dropped." : "Nobody has taken part yet.";
    setText(byId("drops"), drops ? `Dropped offers: ${drops}.` : quiet);
    for (const [id, row] of this.rows) {
      if (students.some((student) => student.id === id)) continue;
      if (row.element.contains(document.activeElement)) this.list.focus();
      row.element.remove();
      this.rows.delete(id);
    }
    // A row must not slip away from under the hand that is about to remove it.
    const held = this.remove && this.list.querySelector("li:hover, :focus-visible");
    for (const [place, student] of students.entries()) {
      const row = this.rows.get(student.id) ?? this.add(student.id);
      row.update(student, student.id === you?.id);
      const occupant = this.list.children[place] ?? null;
      if (!held && occupant !== row.element) this.list.insertBefore(row.element, occupant);
    }
  }

  hide(): void {
    byId("board").hidden = true;
    this.list.replaceChildren();
    this.rows.clear();
  }

  show(moment: Moment): void {
    const { run } = this.player;
    const maker = run?.history.frameOf(moment).best?.maker;
    const holder = run && maker ? `${maker} ${nameOf(run, maker)}` : "";
    if (holder === this.holder) return;
    this.holder = holder;
    byId("holder").replaceChildren(...(run && maker ? typeset(["best now: ", maker], run) : []));
  }

  private add(id: Student["id"]): Row {
    const row = new Row(this.remove && ((): void => this.remove?.(id)));
    this.rows.set(id, row);
    this.list.append(row.element);
    return row;
  }
}
