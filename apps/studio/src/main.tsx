import { render } from "preact";
import { App } from "./app.js";
import { engine } from "./engine/client.js";
import { watchProblems } from "./state/checking.js";
import { watchFiles } from "./state/inputs.js";
import { followAddress } from "./state/navigation.js";
import { attempt } from "./state/notice.js";
import { catalog } from "./state/project.js";
import "./styles/base.css";
import "./styles/gallery.css";
import "./styles/workspace.css";
import "./styles/editor.css";
import "./styles/results.css";

attempt(engine.catalog().then((found) => (catalog.value = found)));
watchFiles();
watchProblems();
addEventListener("hashchange", () => {
  attempt(followAddress());
});
attempt(
  followAddress().finally(() => {
    render(<App />, document.getElementById("studio") ?? document.body);
  }),
);
