import { HandMode } from "../modes/hand";
import type { Studio } from "../studio";
import { keep, kept } from "../tab";
import type { Picture } from "../views/picture";

/** A student's solution by hand. It is offered to the teacher's run, and outlives a reload. */
export class StudentHand extends HandMode {
  constructor(
    studio: Studio,
    picture: Picture,
    private readonly send: (data: string) => Promise<void>,
  ) {
    super(studio, picture);
  }

  protected override first(): string | undefined {
    const { run, data } = JSON.parse(kept("hand") ?? "{}") as { run?: string; data?: string };
    return run === this.studio.player.run?.snapshot.run ? data : super.first();
  }

  protected override changed(): void {
    keep("hand", JSON.stringify({ run: this.studio.player.run?.snapshot.run, data: this.current?.data }));
  }

  protected override offer(data: string): Promise<void> {
    return this.send(data);
  }
}
