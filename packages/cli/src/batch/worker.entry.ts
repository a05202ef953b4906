// Piscina starts its threads from a file of this name beside its own code, which for us is the bundle.
import "../../node_modules/piscina/dist/worker.js";
