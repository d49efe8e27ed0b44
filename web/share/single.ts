/** Packs figures into one HTML file that needs no network. */
import { Address } from "../address";
import { fetchAsset } from "../assets";
import { toBase64 } from "../bytes";
import { fetchFile } from "../embed/messages";
import { asText } from "../input/workbook";
import { withoutToken } from "../line/tokens";

/** What the element finds in such a file. */
export interface Bundle {
  /** embed.html, with its styles and script inside. */
  page: string;
  /** Base64, by path. */
  files: Record<string, string>;
}

const BUNDLE_ID = "coopsearch-bundle";

const text = async (path: string): Promise<string> => (await fetchAsset(path)).text();
const serialise = (page: Document): string => `<!doctype html>\n${page.documentElement.outerHTML}\n`;

/** Returns one of the site's pages with its styles inside it, and without its icon. */
async function styled(path: string): Promise<Document> {
  const page = new DOMParser().parseFromString(await text(path), "text/html");
  for (const link of page.querySelectorAll("link")) {
    const css = link.rel === "stylesheet" ? await text(link.getAttribute("href") ?? "") : "";
    link.replaceWith(...(css ? [Object.assign(page.createElement("style"), { textContent: css })] : []));
  }
  for (const script of page.querySelectorAll("script")) script.remove();
  return page;
}

function addScript(page: Document, textContent: string, attributes: Partial<HTMLScriptElement> = {}): void {
  page.body.append(Object.assign(page.createElement("script"), { textContent, ...attributes }));
}

/** Returns a page in the style of the lessons, whose <coop-search> elements run from the file itself. */
export async function singleFile(title: string, content: string): Promise<string> {
  const [app, outer] = [await styled("embed.html"), await styled("lessons.html")];
  addScript(app, await text("built/app.js"));
  const bundle: Bundle = { page: serialise(app), files: {} };
  for (const path of ["built/worker.js", "built/worker.wasm.gz", "built/viewer.wasm.gz"]) {
    bundle.files[path] = await toBase64(await fetchAsset(path));
  }
  outer.title = title;
  outer.body.innerHTML = `<main><article>${content}</article></main>`;
  for (const figure of outer.querySelectorAll("coop-search")) {
    const [backend, { sheet }] = [
      figure.getAttribute("backend"),
      new Address({ set: figure.getAttribute("set") ?? "" }),
    ];
    if (backend) figure.setAttribute("backend", withoutToken(backend));
    for (const name of ["src", "recording"]) {
      const address = figure.getAttribute(name);
      // The file does not carry the program that reads workbooks.
      const data = address && (await toBase64(await asText(await fetchFile(address), sheet)));
      if (data) figure.setAttribute(name, `data:application/octet-stream;base64,${data}`);
    }
  }
  addScript(outer, JSON.stringify(bundle).replaceAll("<", "\\u003c"), { type: "application/json", id: BUNDLE_ID });
  addScript(outer, await text("coop-search.js"));
  return serialise(outer);
}
