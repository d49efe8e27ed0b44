/** The page: it wires the parts together, and opens what its address asks for. */
import { Address } from "./address";
import { useBundle, watchDownloads } from "./assets";
import { learn } from "./catalogue";
import { attendClass } from "./class/student";
import { Teacher } from "./class/teacher";
import { Controls } from "./controls";
import { attempt, byId, messageOf, report, setText, showProblem } from "./dom";
import { serveHost, startListening, welcome } from "./embed/guest";
import { isAddress } from "./embed/messages";
import { onFile, readInput } from "./files";
import { offerPaste } from "./input/paste";
import { offerLab } from "./lab/lab";
import { Backend } from "./line/backend";
import { takeTokens } from "./line/tokens";
import { keepOffline } from "./offline";
import { type Given, openExercise, openFile, openRun } from "./opening";
import { Places } from "./places";
import { Player } from "./player";
import type { StepKind } from "./protocol";
import { keepAcrossReloads } from "./reload";
import { dress } from "./screen";
import { offerDialogs } from "./share/dialogs";
import { Stage } from "./stage";
import { Studio } from "./studio";
import { Transport } from "./transport";
import { Viewer } from "./viewer";
import { watchContact } from "./views/contact";
import { Picture } from "./views/picture";

const embedded = document.documentElement.hasAttribute("data-embedded");

/** Resolves once the canvas has started, or has said why it cannot. */
function startCanvas(viewer: Viewer): Promise<void> {
  return new Promise((resolve) => {
    viewer.start(resolve).catch((error: unknown) => {
      // Not the banner, which the next run clears.
      byId("best-pane").textContent = messageOf(error);
      for (const name of ["role", "aria-label"]) byId("best-pane").removeAttribute(name);
      resolve();
    });
  });
}

async function watchRuns(studio: Studio, viewer: Viewer, picture: Picture, given: Given): Promise<void> {
  const { player } = studio;
  const stage = new Stage(studio, viewer, picture);
  const transport = new Transport(studio, () => stage.inspect());
  player.followers.add(stage).add(transport).add(watchContact(studio));
  byId("reconsider").onclick = attempt(() => studio.reconsider());
  player.followers.add({ end: ({ finish }) => dispatchEvent(new CustomEvent("finish", { detail: finish?.result })) });
  if (embedded) {
    serveHost(player, {
      play: () => transport.play(),
      pause: () => player.setPaused(true),
      step: (by: StepKind | undefined) => transport.step(by),
      seek: (at: number) => player.seek(Number(at) || 0),
      reset: () => studio.replay(true),
      load: (source: string | Blob) =>
        typeof source === "string" && source.startsWith("example:")
          ? studio.load({ example: source.slice("example:".length) }, player.paused)
          : openFile(studio, stage, source instanceof File ? source : new File([source], "instance"), player.paused),
    });
  } else {
    transport.listenToKeys();
    offerDialogs(studio, stage);
    offerLab(studio);
    onFile((file) => openFile(studio, stage, file).catch(report));
    offerPaste((file) => openFile(studio, stage, file));
    player.followers.add(keepAcrossReloads(studio)).add(new Teacher(studio));
  }
  await openRun(studio, stage, given, embedded);
}

async function setExercise(studio: Studio, picture: Picture, given: Given): Promise<void> {
  const exercise = await openExercise(studio, picture, given);
  onFile((file) => attempt(async () => exercise.open(await readInput(file)))());
}

async function main(): Promise<void> {
  byId("dismiss").onclick = (): void => showProblem("");
  addEventListener("hashchange", () => location.reload());
  takeTokens();
  const { query, bundle, ...given } = await welcome();
  const [address, viewer] = [new Address(query), new Viewer()];
  const lesson = address.get("lesson");
  if (lesson)
    return location.replace(`lessons.html?${new URLSearchParams({ [isAddress(lesson) ? "src" : "name"]: lesson })}`);
  const attended = embedded ? null : address.get("class");
  document.documentElement.toggleAttribute("data-student", attended !== null);
  document.documentElement.toggleAttribute("data-exercise", attended === null && address.flag("exercise"));
  useBundle(bundle);
  dress(address, viewer);
  watchDownloads((share) => Object.assign(byId("loading"), { value: share }));
  const canvas = startCanvas(viewer);

  const places = new Places(await Backend.discover(address.get("backend")), attended === null ? undefined : 1);
  learn((await places.backend?.problems()) ?? []);
  const controls = new Controls(address, places.backend !== undefined);
  const [studio, picture] = [new Studio(address, controls, places, new Player()), new Picture(viewer, embedded)];
  addEventListener("wait", (event) => {
    byId("loading").hidden = true;
    startListening();
    if (!studio.player.run) setText(byId("best-note"), (event as CustomEvent<string>).detail);
  });
  const opened =
    attended !== null
      ? attendClass(attended, studio, viewer, picture)
      : address.flag("exercise")
        ? setExercise(studio, picture, given)
        : watchRuns(studio, viewer, picture, given);
  await opened.catch((error: unknown) => {
    report(error);
    startListening();
    setText(
      byId("best-note"),
      embedded || attended !== null ? "Nothing could be opened" : "Choose an instance above, or open a file",
    );
    controls.example.selectedIndex = -1;
  });
  await canvas;
  byId("loading").hidden = true;
  // The rest of the site is fetched only once the first picture moves, and not by a whole class at once.
  const SETTLING_MS = 5000;
  if (!embedded && attended === null) setTimeout(keepOffline, SETTLING_MS);
}

attempt(main)();
