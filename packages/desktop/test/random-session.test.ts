// Plays a careless user, another program and a failing host against each other, and checks what is left.
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { deepEqual, type GraphDocument } from "@ribbonflow/engine";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { lacksChromium, type Page } from "../../../test-support/chromium";
import { until } from "../../../test-support/command";
import { nodeIs, pointOnScreen } from "../../../test-support/studio";
import { drag, eventually, GRAPH, keptDocuments, studioFixture } from "./editor-page";
import { overhear } from "./page-traffic";

const TYPING = [..."axzlvfn137 ", "Shift+X", "Backspace", "Enter", "Escape"];
const COMMANDS = ["Delete", "Control+z", "Control+Shift+z", "Control+d", "Shift+N", "Control+a", "Control+x"];
const ANSWERS = ["Cancel", "Load the file", "Save over it"];

/** How often each kind of move is made. The seed decides their order and their details. */
const MIX = { type: 9, command: 7, click: 6, move: 4, field: 6, point: 2, save: 8, outside: 6, kill: 3 };

function movesOf(seed: number) {
  const kinds = Object.entries(MIX).flatMap(([kind, count]) =>
    Array<keyof typeof MIX>(count).fill(kind as never),
  );
  const [order] = fc.sample(fc.shuffledSubarray(kinds, { minLength: kinds.length }), { seed, numRuns: 1 });
  const dice = fc.sample(fc.noBias(fc.array(fc.nat(9999), { minLength: 4, maxLength: 4 })), {
    seed,
    numRuns: order.length,
  });
  return order.map((kind, i) => ({ kind, dice: dice[i] }));
}

const pick = <T>(items: readonly T[], die: number) => items[die % items.length];
const itemCount = ({ nodes, layout }: GraphDocument) =>
  Object.keys({ ...nodes, ...Object(layout?.notes) }).length;

async function spotIn(page: Page, testId: string, across: number, down: number) {
  const { x, y, width, height } = (await page.getByTestId(testId).boundingBox())!;
  return { x: x + (0.1 + (0.7 * across) / 1e4) * width, y: y + (0.2 + (0.6 * down) / 1e4) * height };
}

describe.skipIf(lacksChromium())(
  "a random session of keys, clicks, saves, outside edits and host kills",
  () => {
    const prepare = studioFixture();

    it.each([1, 2, 3])(
      "loses no change unasked, and undoes to its start: seed %d",
      { timeout: 900_000 },
      async (seed) => {
        const { start, place, path, readGraph } = prepare();
        const fileText = () => readFileSync(path(GRAPH), "utf8");
        const traffic = overhear();
        let session = await start(GRAPH, { onPage: traffic.attach });
        await nodeIs(session.page, "report", "ready");
        const original = await session.saved();

        /** What the file must hold: the last save, or the last outside edit. */
        let expected = fileText();
        /** The outside edit that the file holds, until the studio has loaded it or was told to replace it. */
        let unseen: string | undefined;
        let outsideCount = 0;
        const present = async () => (await traffic.settled(session.page)).document;

        async function save(die: number) {
          const { page } = session;
          let outcome = await traffic.saveBy(() => page.keyboard.press("Control+s"));
          if (outcome.isConflict) {
            expect(unseen, "a question needs an outside change").toBeDefined();
            const answer = pick(ANSWERS, die);
            const click = () => page.getByRole("dialog").getByRole("button", { name: answer }).click();
            if (answer === "Cancel") return click();
            if (answer === "Load the file")
              return void (await Promise.all([traffic.next("adopted"), click()]));
            outcome = await traffic.saveBy(click);
          } else if (unseen) expect(traffic.hasLoaded(unseen), `${unseen} was replaced unasked`).toBe(true);
          expect(readGraph()).toEqual(outcome.document);
          [expected, unseen] = [fileText(), undefined];
        }

        /** As an editor does, or as git does. */
        function editOutside(isByRename: boolean) {
          const graph = readGraph();
          unseen = `outside ${++outsideCount}`;
          expected = JSON.stringify({ ...graph, layout: { ...graph.layout, description: unseen } });
          writeFileSync(path(isByRename ? "next" : GRAPH), expected);
          if (isByRename) renameSync(path("next"), path(GRAPH));
        }

        /** Every outside edit ends up loaded or asked about. */
        const noticed = () =>
          eventually(
            async () =>
              !unseen || traffic.hasLoaded(unseen) || (await session.page.getByTestId("outside").count()) > 0,
          ).toBe(true);

        async function killAndRestart(isEditedMeanwhile: boolean) {
          await noticed();
          await session.page.getByTestId("canvas").focus();
          const { document, isUnsaved } = await until(async () => {
            const held = await traffic.settled(session.page);
            const kept = keptDocuments(place, held.isUnsaved ? "autosave" : "history");
            return kept.some((one) => deepEqual(one, held.document)) && held;
          });
          await session.studio.stop("SIGKILL");
          await session.page.close();
          if (isEditedMeanwhile) editOutside(true);
          session = await start(GRAPH, { onPage: traffic.attach });
          await session.page.getByTestId("canvas").waitFor();
          if (!isUnsaved) return;
          const opened = traffic.next("opened");
          await session.page.getByTestId("recovered").getByRole("button", { name: "Restore" }).click();
          expect(await opened).toEqual(document);
          await session.page.getByTestId("recovered").waitFor({ state: "detached" });
        }

        for (const [index, { kind, dice }] of movesOf(seed).entries()) {
          const { page } = session;
          const [a, b, c, d] = dice;
          const step = `step ${index}: ${kind} ${dice}`;
          const headers = page.locator(".node h3, .note header");
          const headerAt = async (die: number) => {
            const box =
              (await headers.count()) > 0 && (await headers.nth(die % (await headers.count())).boundingBox());
            const canvas = (await page.getByTestId("canvas").boundingBox())!;
            const isSeen =
              box &&
              box.y > canvas.y &&
              box.y + 9 < canvas.y + canvas.height &&
              box.x > canvas.x &&
              box.x + 9 < canvas.x + canvas.width;
            return isSeen ? { x: box.x + 4, y: box.y + 4 } : spotIn(page, "canvas", die, d);
          };
          if (kind === "type") {
            await noticed();
            const before = itemCount(await present());
            for (const die of dice) {
              // Enter and Space on a button are clicks.
              const key = pick(TYPING, die);
              if (!["Enter", " "].includes(key) || (await page.locator("button:focus").count()) === 0)
                await page.keyboard.press(key);
            }
            expect(itemCount(await present()), step).toBeGreaterThanOrEqual(before);
          } else if (kind === "command") await page.keyboard.press(pick(COMMANDS, a));
          else if (kind === "click") {
            const { x, y } =
              b % 3 ? await headerAt(a) : await spotIn(page, pick(["canvas", "viewport-canvas"], c), a, d);
            await page.mouse.click(x, y);
          } else if (kind === "move") await drag(page, await headerAt(a), await spotIn(page, "canvas", b, c));
          else if (kind === "point") {
            const from =
              (await pointOnScreen(page, `0/${a % 5}/1/1`)) ?? (await spotIn(page, "viewport-canvas", a, b));
            await drag(page, from, { x: from.x + (c % 20), y: from.y - 5 - (d % 20) });
          } else if (kind === "field") {
            const fields = page.locator('[aria-label="Title"], [aria-label="Vertices"], [aria-label="Note"]');
            if ((await fields.count()) > 0)
              await fields
                .nth(a % (await fields.count()))
                .evaluate(
                  (field: HTMLInputElement) => (field.focus({ preventScroll: true }), field.select()),
                );
            await page.keyboard.type(`${200 + (b % 300)}`);
          } else if (kind === "save") await save(a);
          else if (kind === "outside") editOutside(a % 2 === 0);
          else await killAndRestart(a % 2 === 0);

          // A stray click may have opened a file dialog.
          const dialog = session.page.getByRole("dialog");
          if ((await dialog.count()) > 0) await session.page.keyboard.press("Escape");
          await session.page.locator("dialog").waitFor({ state: "detached" });
          expect(fileText(), step).toBe(expected);
        }

        await noticed();
        const { page } = session;
        await page.getByTestId("canvas").focus();
        while (await page.getByTestId("command-undo").isEnabled()) await page.keyboard.press("Control+z");
        expect(await present()).toEqual(original);
        expect(fileText()).toBe(expected);
      },
    );
  },
);
