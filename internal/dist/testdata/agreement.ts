/** Compiles only if the declarations agree with the element. The test writes "facts" from the Go and TypeScript sources. */
import type { CoopSearchAttributes, CoopSearchElement, CoopSearchEvents, Result } from "coopsearch";
import type { Attribute, GoResult } from "./facts";
import type { CoopSearch } from "./web/coop-search";
import type { EventName } from "./web/embed/messages";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Own<T> = { [Name in Exclude<keyof T, keyof HTMLElement | `${string}Callback`>]: T[Name] };

export const attributes: Same<keyof CoopSearchAttributes, Attribute> = true;
export const methods: Same<Own<CoopSearchElement>, Own<CoopSearch>> = true;
export const events: Same<keyof CoopSearchEvents, EventName> = true;
export const result: Same<Result, GoResult> = true;
