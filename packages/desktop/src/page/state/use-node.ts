import type { NodeReport } from "../../protocol/messages";
import { reportAt, viewedFor } from "../graph/sheet-reports";
import { documentOf, pathOf, useEqual, useStudio } from "./store";

/** Of a node of the sheet, or with further ids of one within it. */
export const useReport = (id: string, ...inner: string[]): NodeReport | undefined =>
  useEqual((now) => reportAt(documentOf(now), [...pathOf(now, id), ...inner], now.reports));

export const useIsViewed = (id: string): boolean =>
  useStudio((now) => !!now.view.node && now.view.node === viewedFor(documentOf(now), pathOf(now, id)));
