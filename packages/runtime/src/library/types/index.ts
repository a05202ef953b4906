export type { Graph, GraphEditor, NodeTypes, Wire } from "./graph";
export type { Model } from "./model";
export type {
  ChangeOptions,
  ExportOptions,
  FillOptions,
  NamedBytes,
  NativeInput,
  OpenOptions,
  RunOptions,
} from "./options";
export type { Report, ReportDetails } from "./report";
export type { FillResult, Mesh, ModelResult, Patch, RunResult, Spline } from "./result";
