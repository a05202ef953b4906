export * from "./download";
export * from "./print-table";
export * from "./weighted-sum";
export * from "./workspace";
