import { availableParallelism } from "node:os";
import { InvalidArgumentError, Option } from "commander";
import { UsageError } from "../messages";
import { splitAssignment, wholeNumber } from "../options";
import type { Variations } from "./plan";

/** Timers cannot wait much longer. */
const MOST_SECONDS = 2e6;

export function parseSeconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= MOST_SECONDS) return Number(text);
  throw new InvalidArgumentError(`Give a number of seconds above 0, up to ${MOST_SECONDS}.`);
}

export const timeoutOption = (help: string, seconds: number): Option =>
  new Option("--timeout <seconds>", help).argParser(parseSeconds).default(seconds);

export const threadsOption = (): Option =>
  new Option("-j, --jobs <n>", "how many jobs run at once on this machine")
    .argParser(wholeNumber(1, 256))
    .default(availableParallelism(), "one for each core");

/** The message leaves the text out, since it may hold a password. */
function parseAddress(text: string): URL {
  const address = URL.canParse(text) ? new URL(text) : undefined;
  if (address && /^rediss?:$/.test(address.protocol) && address.hostname) return address;
  throw new UsageError(
    "--queue needs the address of a Redis server",
    "Write redis://[:PASSWORD@]HOST[:PORT][/DB].",
  );
}

export const queueOption = (help: string): Option =>
  new Option("--queue <redis://…>", help).argParser(parseAddress);

/** Splits at the commas that no bracket encloses, so that a value may be a vector. */
function splitValues(text: string): string[] {
  const values = [""];
  let depth = 0;
  for (const character of text) {
    depth += Number("[{".includes(character)) - Number("]}".includes(character));
    if (character === "," && depth === 0) values.push("");
    else values[values.length - 1] += character;
  }
  return values.map((value) => value.trim());
}

export const varyOption = (): Option =>
  new Option(
    "--vary <node.setting=a,b,…>",
    "try each value, in every combination with the others; scheme=a,b varies the scheme (repeatable)",
  ).argParser((text, earlier: Variations = {}) => {
    const form = "NODE.SETTING=A,B, as in mesh.vertices=2000,10000";
    const [address, list] = splitAssignment(text, form);
    const values = splitValues(list);
    if (values.includes("") || !/^(scheme|[^.]+\..+)$/.test(address))
      throw new InvalidArgumentError(`Write ${form}.`);
    return { ...earlier, [address]: [...new Set([...(earlier[address] ?? []), ...values])] };
  });

export const formatOption = (): Option =>
  new Option(
    "--format <extension,…>",
    "what each job writes, such as obj or glb,png (default: glb)",
  ).argParser((text, earlier: readonly string[] = []) => [
    ...new Set([
      ...earlier,
      ...text.split(",").map((name) => name.trim().toLowerCase().replace(/^\.?/, ".")),
    ]),
  ]);
