import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { lacksChromium } from "../../../test-support/chromium";
import { nodeIs } from "../../../test-support/studio";
import { enter, eventually, GRAPH, keptDocuments, studioFixture } from "./editor-page";

describe.skipIf(lacksChromium())("when another program changes the graph's file", () => {
  const prepare = studioFixture();

  async function open() {
    const fixture = prepare();
    const session = await fixture.start(GRAPH);
    await nodeIs(session.page, "report", "ready");
    const original = readFileSync(fixture.path(GRAPH), "utf8");
    return {
      ...fixture,
      ...session,
      write: (count: number) =>
        writeFileSync(fixture.path(GRAPH), original.replace('"vertices": 400', `"vertices": ${count}`)),
      inFile: () => fixture.readGraph().nodes.mesh.settings.vertices,
      field: session.page.getByLabel("Vertices", { exact: true }),
    };
  }

  it("it is reloaded if there are no edits, as a step that undo takes back", async () => {
    const { page, write, field } = await open();
    write(555);
    await eventually(() => field.inputValue()).toBe("555");
    expect(await page.getByTestId("graph-name").textContent()).toBe("patch");
    await page.getByTestId("command-undo").click();
    expect(await field.inputValue()).toBe("400");
  });

  it("the studio asks if there are edits, and saves over only the change that it asked about", async () => {
    const { page, write, field, inFile } = await open();
    const dialog = page.getByRole("dialog");
    await enter(page, "Vertices", "450");
    write(555);
    await page.getByTestId("outside").waitFor();
    await page.keyboard.press("Control+s");
    await dialog.waitFor();
    await page.keyboard.press("Enter");
    await dialog.waitFor({ state: "detached" });
    expect([inFile(), await field.inputValue()]).toEqual([555, "450"]);

    await page.keyboard.press("Control+s");
    await dialog.waitFor();
    write(666);
    await dialog.getByRole("button", { name: "Save over it" }).click();
    await dialog.getByRole("button", { name: "Load the file" }).click();
    await eventually(() => field.inputValue()).toBe("666");
    await page.getByTestId("outside").waitFor({ state: "detached" });

    await page.getByTestId("command-undo").click();
    expect(await field.inputValue()).toBe("450");
    write(777);
    await page.getByTestId("outside").getByRole("button", { name: "Save over it" }).click();
    await eventually(inFile).toBe(450);
  });

  it("text that is being typed counts as an edit, and keeps the focus", async () => {
    const { page, write, field } = await open();
    await field.fill("45");
    write(555);
    await page.getByTestId("outside").waitFor();
    await page.keyboard.type("0");
    expect(await field.inputValue()).toBe("450");
  });

  it("a file that cannot be read is neither loaded nor replaced unasked", async () => {
    const { page, path, write, field } = await open();
    writeFileSync(path(GRAPH), "<<<<<<< HEAD\n");
    await page
      .getByTestId("outside")
      .getByText(/cannot be loaded: .*line 1/)
      .waitFor();
    await page.getByTestId("command-save").click();
    await page.getByRole("dialog").getByRole("button", { name: "Cancel" }).click();
    expect(readFileSync(path(GRAPH), "utf8")).toBe("<<<<<<< HEAD\n");
    write(555);
    await eventually(() => field.inputValue()).toBe("555");
    await page.getByTestId("outside").waitFor({ state: "detached" });
  });

  it("work that is restored after a kill knows of a change made meanwhile", async () => {
    const { page, studio, start, place, write, inFile } = await open();
    await enter(page, "Vertices", "450");
    await eventually(() => keptDocuments(place)).toHaveLength(1);
    await studio.stop("SIGKILL");
    write(555);
    const { page: again } = await start();
    await again.getByTestId("recovered").getByRole("button", { name: "Restore" }).click();
    await again.getByTestId("outside").waitFor();
    await again.getByTestId("command-save").click();
    await again.getByRole("dialog").waitFor();
    expect(inFile()).toBe(555);
  });
});
