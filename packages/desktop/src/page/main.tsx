import "./styles/theme.css";
import "./styles/controls.css";
import "./styles/chrome.css";
import "./styles/dialogs.css";
import "./styles/gallery.css";
import "./styles/graph.css";
import "./styles/node.css";
import "./styles/inspector.css";
import { createRoot } from "react-dom/client";
import { App } from "./app";
import { connect } from "./state/host";
import { listenToKeyboard } from "./state/keyboard";
import { receive } from "./state/receive";
import { update } from "./state/store";

connect(receive);
listenToKeyboard();
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => update({}));
createRoot(document.getElementById("app")!).render(<App />);
