import type { Page } from "../../../test-support/chromium";

const MOST_STOPS = 400;

/** The roles of the controls to which Chromium's own accessibility tree gives no name. */
async function nameless(page: Page): Promise<string[]> {
  const session = await page.context().newCDPSession(page);
  const { nodes } = await session.send("Accessibility.getFullAXTree");
  const controls = nodes.filter(
    ({ ignored, properties, name }) =>
      !ignored &&
      properties?.some((one) => one.name === "focusable" && one.value.value) &&
      !/[\p{L}\d]/u.test(name?.value ?? ""),
  );
  const described = controls.map(async ({ backendDOMNodeId: backendNodeId }) => {
    const { outerHTML } = await session.send("DOM.getOuterHTML", { backendNodeId });
    return `no name: ${outerHTML.slice(0, 120)}`;
  });
  return Promise.all(described).finally(() => session.detach());
}

/** Runs in the page. From now on it notes each control that takes the focus, and whether that shows. */
function watchFocus(): void {
  const seen = new Map<Element, boolean>();
  const hasRing = (element: Element) => {
    const { outlineStyle, outlineWidth } = getComputedStyle(element);
    const { left, top, right, bottom } = element.getBoundingClientRect();
    const isOnScreen = right > 0 && bottom > 0 && left < innerWidth && top < innerHeight && right - left > 4;
    return (
      outlineStyle !== "none" &&
      parseFloat(outlineWidth) >= 1 &&
      isOnScreen &&
      element.checkVisibility({ opacityProperty: true })
    );
  };
  const controls = () =>
    [
      ...(document.querySelector("dialog") ?? document).querySelectorAll(
        "button, input, select, textarea, summary, a[href], [tabindex='0']",
      ),
    ].filter(
      (one) =>
        !one.matches(":disabled, [inert] *, [tabindex='-1']") &&
        one.checkVisibility({ visibilityProperty: true }),
    );
  const describe = (fault: string, element: Element) => `${fault}: ${element.outerHTML.slice(0, 120)}`;
  Object.assign(globalThis, {
    /** Whether the walk has come full circle. */
    noteFocus() {
      const element = document.activeElement!;
      if (seen.has(element)) return true;
      if (element !== document.body) seen.set(element, [element, element.parentElement!].some(hasRing));
      return false;
    },
    focusFaults: () => ({
      stops: seen.size,
      faults: [
        ...[...seen].flatMap(([element, isShown]) => (isShown ? [] : describe("no visible focus", element))),
        ...controls().flatMap((element) => (seen.has(element) ? [] : describe("never reached", element))),
      ],
    }),
  });
}

/** Goes once round the page with Shift+Tab, since Tab on the canvas enters a group. */
export async function walkControls(page: Page): Promise<{ stops: number; faults: string[] }> {
  await page.evaluate(watchFocus);
  for (let stop = 0; stop < MOST_STOPS; stop++) {
    await page.keyboard.press("Shift+Tab");
    if (await page.evaluate("noteFocus()")) break;
  }
  const { stops, faults } = await page.evaluate<{ stops: number; faults: string[] }>("focusFaults()");
  return { stops, faults: [...faults, ...(await nameless(page))] };
}
