/** Lets a reloaded page find its run on the backend again. */
import { byId } from "./dom";
import { Refusal } from "./line/connection";
import type { Follower } from "./player";
import { Run, type Ticket } from "./run";
import type { Studio } from "./studio";
import { keep, kept } from "./tab";

const MENUS = ["speed", "length", "where"];

interface Left {
  /** Another address asks for another run. */
  address: string;
  ticket: Ticket;
  menus: string[];
  paused: boolean;
  /** The age that the search was hurrying to, or 0. */
  heading: number;
}

/** The ticket is written only as the page goes, so that a copy of the tab does not take the run away. */
export function keepAcrossReloads({ player }: Studio): Follower {
  const address = location.href;
  addEventListener("pagehide", () => {
    const [ticket, menus] = [player.run?.ticket, MENUS.map((id) => byId<HTMLSelectElement>(id).value)];
    const { paused, heading } = player;
    keep("run", ticket && JSON.stringify({ address, ticket, menus, paused, heading } satisfies Left));
  });
  addEventListener("pageshow", ({ persisted }) => persisted && keep("run", undefined));
  return { begin: (run) => run.outlivePage() };
}

/** Reports whether it has put the run from before a reload on the screen. */
export async function takeBack(studio: Studio): Promise<boolean> {
  const left = JSON.parse(kept("run") ?? "null") as Left | null;
  keep("run", undefined);
  const { backend } = studio.places;
  if (left?.address !== location.href || !backend) return false;
  try {
    const connection = backend.connect();
    await connection.ready;
    const run = await Run.resume(connection, left.ticket);
    for (const [i, id] of MENUS.entries()) byId<HTMLSelectElement>(id).value = left.menus[i] ?? "";
    byId("speed").dispatchEvent(new Event("change"));
    studio.present(run, "Running on the backend (as before the reload)", left.paused, left.heading);
    return true;
  } catch (error) {
    const reason = error instanceof Refusal && error.code === "gone" ? "no longer has" : "could not give back";
    studio.address.complaints.push(`The backend ${reason} the run from before the reload, so this is a new one.`);
    return false;
  }
}
