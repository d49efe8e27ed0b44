/** Gets a run started, past whatever a backend puts in its way: a token, a queue or a limit. */
import { needsBackend } from "./catalogue";
import { button, labelled, make, onSubmit } from "./dom";
import { sentence } from "./format";
import type { Backend } from "./line/backend";
import { Refusal } from "./line/connection";
import { keepToken, tokenFor } from "./line/tokens";
import { announceWait, Notice } from "./notice";
import type { Command, Payloads } from "./protocol";
import { Run, type Setup } from "./run";
import type { Studio } from "./studio";

interface Launched {
  run: Run;
  /** Where it runs and why, for the user. */
  place: string;
}

const OBSTACLES = new Set(["token", "limit", "rate", "shutdown", "lost"]);

export const INSTEAD = "Run in this browser instead";

/** It fails once the signal says that the user has chosen something else. */
export async function launch(studio: Studio, setup: Setup, size: number, signal: AbortSignal): Promise<Launched> {
  const { places, controls, player } = studio;
  for (;;) {
    const { connection, description } = await places.choose(controls.preference, setup.input, size);
    signal.throwIfAborted();
    const impatience = new AbortController();
    const instead = button(INSTEAD, () => {
      controls.where.value = "browser";
      impatience.abort();
    });
    const escapes = needsBackend(setup.input) ? [] : [instead];
    const [notice, waiting] = [new Notice(escapes), AbortSignal.any([signal, impatience.signal])];
    const queued = (position: number): void => {
      // The backend has ended the connection's earlier run.
      if (player.run?.live && player.run.ticket) player.drop();
      notice.show(`The backend is busy. Your run is number ${position} in the queue, and will start by itself.`);
      announceWait("Waiting for the backend");
    };
    try {
      const run = await Run.start(connection, setup, { paused: true, pace: 0 }, { queued, signal: waiting });
      return { run, place: description };
    } catch (error) {
      notice.hide();
      if (waiting.aborted) continue;
      const backend = connection.reopen && places.backend;
      if (!(backend && error instanceof Refusal && OBSTACLES.has(error.code ?? ""))) throw error;
      await askWhatNow(error, backend.home, escapes, waiting);
    } finally {
      notice.hide();
    }
  }
}

/** Puts a question to the backend, and asks the user for its token if it needs one. */
export async function askBackend<Type extends keyof Payloads>(
  backend: Backend,
  command: Command,
  type: Type,
  signal: AbortSignal,
): Promise<Payloads[Type]> {
  for (;;) {
    try {
      return await backend.connect().ask(command, type);
    } catch (error) {
      if (signal.aborted || !(error instanceof Refusal && error.code === "token")) throw error;
      await askWhatNow(error, backend.home, [], signal);
    }
  }
}

/** Waits until the user wants to try again, or has given up. */
function askWhatNow(refusal: Refusal, backend: URL, escapes: HTMLElement[], signal: AbortSignal): Promise<void> {
  const field = labelled(Object.assign(make("input"), { type: "password", required: true, size: 14 }), "Token");
  field.autocomplete = "off";
  const needsToken = refusal.code === "token";
  const form = make(
    "form",
    "toolbar",
    ...(needsToken ? [make("label", "field", "Token", field)] : []),
    make("button", needsToken ? "strong" : "", needsToken ? "Start" : "Try again"),
  );
  const trouble = tokenFor(backend) ? "did not accept that token" : "needs a token to start a run";
  const text = needsToken
    ? `The backend at ${backend.host} ${trouble}. Ask whoever runs it.`
    : sentence(refusal.message);
  const notice = new Notice([form, ...escapes]);
  notice.show(text);
  announceWait("Waiting for the backend");
  dispatchEvent(new CustomEvent("problem", { detail: text }));
  return new Promise<void>((resolve) => {
    signal.addEventListener("abort", () => resolve());
    onSubmit(form, () => {
      // People paste the whole address that “serve” printed, too.
      const typed = field.value.trim();
      if (needsToken) keepToken(backend, URL.parse(typed)?.searchParams.get("token") ?? typed);
      resolve();
    });
  }).finally(() => notice.hide());
}
