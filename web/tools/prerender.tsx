/** Prints the opening page as HTML. Its argument is a file with the release's JSON. */

import { readFileSync } from "node:fs";
import { render } from "preact-render-to-string";

globalThis.prerendering = JSON.parse(readFileSync(process.argv[2] as string, "utf8"));
const { App } = await import("../src/components/App");
process.stdout.write(render(<App />));
