/** Shows a report of the lab. wasm/files works it out and draws its plots; internal/lab/report has the types. */
import { fromBase64 } from "../bytes";
import { button, labelled, make } from "../dom";
import { download } from "../files";
import { press } from "../share/press";

interface Cell {
  text: string;
  strong?: boolean;
  weak?: boolean;
}

/** The page only hands the rest of it back. */
interface Plot {
  name: string;
  title: string;
  x: { label: string };
  y: { label: string };
}

interface Section {
  title: string;
  text?: string;
  table?: { columns: string[]; rows: Cell[][] | null };
  plots?: Plot[];
}

interface Rendered {
  report: { title: string; sections: Section[] | null };
  /** Each plot as SVG in base64, by its name. */
  images: Record<string, string>;
}

/** What has been measured: a compare.Study, or a survey of a landscape. */
type Findings = { study: object } | { survey: object };

const FORMATS = ["svg", "pdf", "png"];

export async function showReport(findings: Findings, stem: string, ...extras: HTMLElement[]): Promise<HTMLElement[]> {
  const { report, images } = JSON.parse(await fromBase64(await press(findings)).text()) as Rendered;
  const archives = FORMATS.map((format) =>
    button(`Report with ${format.toUpperCase()} plots`, async () =>
      download(`${stem}.zip`, fromBase64(await press({ report, format: `.${format}` }))),
    ),
  );
  const sections = (report.sections ?? []).map(({ title, text, table, plots = [] }) =>
    make(
      "section",
      "",
      make("h3", "", title),
      ...(text ? [make("p", "", text)] : []),
      ...(table ? [tableOf(title, table.columns, table.rows ?? [])] : []),
      make("div", "plots", ...plots.map((plot) => figureOf(plot, images[plot.name] ?? ""))),
    ),
  );
  return [...sections, make("div", "toolbar", make("span", "small", "Download"), ...extras, ...archives)];
}

function tableOf(title: string, columns: string[], rows: Cell[][]): HTMLElement {
  const cell = ({ text, strong, weak }: Cell): HTMLElement =>
    make("td", "", make(strong ? "b" : weak ? "i" : "span", "", text));
  const head = make("tr", "", ...columns.map((column) => make(column ? "th" : "td", "", column)));
  const table = make(
    "table",
    "",
    make("thead", "", head),
    make("tbody", "", ...rows.map((row) => make("tr", "", ...row.map(cell)))),
  );
  // A keyboard must be able to scroll a wide one.
  return labelled(Object.assign(make("div", "wide", table), { role: "group", tabIndex: 0 }), title);
}

function figureOf(plot: Plot, image: string): HTMLElement {
  const alt = `${plot.title}: ${plot.y.label} against ${plot.x.label}`;
  const saves = FORMATS.map((format) => {
    const save = async (): Promise<void> =>
      download(
        `${plot.name}.${format}`,
        fromBase64(format === "svg" ? image : await press({ plot, format: `.${format}` })),
      );
    return labelled(button(format.toUpperCase(), save, "plain"), `${plot.title} as ${format.toUpperCase()}`);
  });
  return make(
    "figure",
    "",
    Object.assign(make("img"), { src: `data:image/svg+xml;base64,${image}`, alt }),
    make("div", "tabs", ...saves),
  );
}
