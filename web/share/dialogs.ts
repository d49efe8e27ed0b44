import { fromBase64 } from "../bytes";
import { needsBackend } from "../catalogue";
import { attempt, button, byId, make, setText } from "../dom";
import { download, stem } from "../files";
import type { Run } from "../run";
import { showDialog } from "../screen";
import type { Stage } from "../stage";
import type { Studio } from "../studio";
import { copyButton } from "./copy";
import { animationFigures, chartFigure, pictureFigure } from "./figures";
import { encodeLink, fragmentOf } from "./link";
import { type Figure, press } from "./press";
import { EXTENSION, record } from "./recording";
import { singleFile } from "./single";

const FORMAT_NAMES = { csv: "CSV", geojson: "GeoJSON" };

const site = (path: string): string => new URL(path, document.baseURI).href;
const quoted = (text: string): string =>
  text.replaceAll("&", "&amp;").replaceAll('"', "&quot;").replaceAll("<", "&lt;");

/** The settings that show a run from its start: readable ones where they will do, or else a link's code. */
async function settingsOf(studio: Studio, stage: Stage, source: Run): Promise<Record<string, string>> {
  const { setup, recorded } = source;
  const { example, settings = {}, edits } = setup.input;
  const { team, seed, budget, independent, custom, start, gifts } = setup.options;
  const set = Object.entries(settings)
    .map((pair) => pair.join("="))
    .join(" ");
  const plain = example && !recorded && !edits?.length && !custom && !start && !gifts && budget.work && !budget.open;
  const run = plain
    ? {
        example,
        team,
        seed: String(seed),
        work: String(budget.work),
        ...(set && { set }),
        ...(independent && { independent: "" }),
      }
    : { link: await encodeLink(source, 0) };
  const { speed } = studio.player;
  return {
    ...run,
    ...stage.arrangement,
    ...(speed !== 1 && { speed: Number.isFinite(speed) ? String(speed) : "max" }),
    autoplay: "",
  };
}

function elementOf(settings: Record<string, string>): string {
  const attributes = Object.entries(settings).map(([name, value]) =>
    value === "" ? name : `${name}="${quoted(value)}"`,
  );
  return `<coop-search ${attributes.join(" ")}></coop-search>`;
}

/** Only a recording holds what came from outside. */
function aboutVisitors({ history }: Run, what: string): HTMLElement[] {
  const text = `Visitors took part in this run. ${what} cannot replay that, and runs the team without them. To keep the run as it was, export a recording.`;
  return history.visitors.size > 0 ? [make("p", "caveat", text)] : [];
}

function copyable(title: string, about: string, text: string): HTMLElement {
  const box = Object.assign(make("textarea"), {
    value: text,
    readOnly: true,
    rows: 2,
    ariaLabel: title,
    spellcheck: false,
  });
  const copy = copyButton("Copy", text, () => box.select());
  return make("section", "", make("h3", "", title), make("p", "small", about), make("div", "copyable", box, copy));
}

async function shareSections(studio: Studio, stage: Stage, run: Run): Promise<HTMLElement[]> {
  const LONG_LINK = 8000;
  const { gifts, start, custom, ...bare } = run.setup.options;
  const { edits, ...unedited } = run.inputForAnyTeam;
  const { moment, finished } = studio.player;
  const { value: length } = studio.controls.length;
  const looks = new URLSearchParams({ ...stage.arrangement, ...(length !== "1" && { length }) });
  const link =
    site(looks.size > 0 ? `./?${looks}` : "./") +
    fragmentOf(await encodeLink(run, finished ? Math.max(1, run.history.elapsed) : (moment?.elapsed ?? 0)));
  const settings = await settingsOf(studio, stage, run);
  const { link: code, ...query } = settings;
  const frame = site(`embed.html?${new URLSearchParams(query)}`) + (code ? fragmentOf(code) : "");
  const caveat =
    link.length > LONG_LINK ? " It is long, and some mail and chat programs would cut it: a recording is safer." : "";
  const server = needsBackend(run.setup.input) ? "this backend, which has the problem" : "no server";
  const exercise =
    site("./?exercise") + fragmentOf(await encodeLink({ ...run, setup: { input: unedited, options: bare } }, 0));
  const { tangible, problem } = run.snapshot.instance;
  const script = `<script src="${site("coop-search.js")}" defer></script>\n${elementOf(settings)}`;
  const iframe = `<iframe src="${quoted(frame)}" title="coopsearch" width="100%" height="760" loading="lazy" style="border:0"></iframe>`;
  return [
    ...aboutVisitors(run, "A link or an embedded figure"),
    copyable(
      "Link to this moment",
      `It carries the instance, your changes, the team and the seed, and needs ${server}.${caveat}`,
      link,
    ),
    copyable("Embed in a page", "Two lines, for any page.", script),
    copyable("Embed without scripts", "For learning platforms that strip scripts.", iframe),
    ...(tangible
      ? [
          copyable(
            "Exercise on this instance",
            `Students solve it by hand, with no solver in sight.${edits?.length ? " Your edits are left out, so that “check” can mark it." : ""}`,
            exercise,
          ),
          copyable(
            "Exercise with an instance for each student",
            "Each types a number of their own, which is the seed for “coopsearch generate”.",
            site(`./?exercise&problem=${problem}`),
          ),
        ]
      : []),
  ];
}

function exportSections(studio: Studio, stage: Stage, run: Run): HTMLElement[] {
  const name = stem(run.setup.input);
  const status = Object.assign(make("p", "small"), { role: "status" });
  const job = (label: string, what: string, work: () => Promise<unknown>): HTMLElement => {
    const control = button(label, async () => {
      setText(status, `Making ${what}…`);
      setText(
        status,
        await work().then(
          () => `Saved ${what}.`,
          (error: Error) => error.message,
        ),
      );
    });
    return Object.assign(control, { ariaLabel: `${label}: ${what}` });
  };
  const pressed = (format: string, suffix: string, figures: () => Figure[]) => async (): Promise<void> =>
    download(name + suffix + format, fromBase64(await press({ format, figures: figures() })));
  const images = (what: string, suffix: string, figure: () => Figure): HTMLElement[] =>
    ["SVG", "PDF", "PNG"].map((format) =>
      job(
        format,
        what,
        pressed(`.${format.toLowerCase()}`, suffix, () => [figure()]),
      ),
    );
  const page = async (): Promise<void> =>
    download(
      `${name}.html`,
      await singleFile(name, `<figure>${elementOf(await settingsOf(studio, stage, run))}</figure>`),
    );
  const row = (title: string, ...controls: HTMLElement[]): HTMLElement =>
    make("section", "row", make("h3", "", title), make("div", "toolbar", ...controls));
  return [
    row(
      "Best solution",
      job("File", "the solution", () => studio.save()),
      ...(run.snapshot.instance.formats ?? []).map((format) =>
        job(FORMAT_NAMES[format] ?? format, "the solution", () => studio.save(format)),
      ),
    ),
    row("Picture", ...images("the picture", "", () => pictureFigure(stage.picture))),
    row("Chart", ...images("the chart", "-chart", () => chartFigure(run, stage.rival))),
    row(
      "Animation",
      job(
        "GIF",
        "the animation",
        pressed(".gif", "", () => animationFigures(run, stage.picture.sight.view)),
      ),
    ),
    row(
      "The run so far",
      job("Recording", "the recording", async () => download(name + EXTENSION, await record(run))),
    ),
    ...(needsBackend(run.setup.input)
      ? []
      : [row("A page that works offline", job("HTML", "the page", page)), ...aboutVisitors(run, "Such a page")]),
    status,
  ];
}

export function offerDialogs(studio: Studio, stage: Stage): void {
  for (const [id, sections] of Object.entries({ share: shareSections, export: exportSections })) {
    byId(id).onclick = attempt(async () => {
      const { run } = studio.player;
      if (run) await showDialog(byId(id).textContent ?? "", ...(await sections(studio, stage, run)));
    });
  }
}
