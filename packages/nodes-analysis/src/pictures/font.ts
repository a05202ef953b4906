export const loadFont = async (): Promise<unknown> =>
  (await import("@compai/font-inter/data/typefaces/normal-500.json")).default;
