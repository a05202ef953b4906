export * from "./chains";
export * from "./follow-chains";
export * from "./join";
export * from "./nearness";
