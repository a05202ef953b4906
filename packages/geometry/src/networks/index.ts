export * from "./chains";
export * from "./join";
export * from "./nearness";
