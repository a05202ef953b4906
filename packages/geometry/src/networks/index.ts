export * from "./join";
export * from "./nearness";
