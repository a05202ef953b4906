// Loaded late, and by way of this file, so that bundles leave the decoder out.
export { encode } from "fast-png";
