/** Keeping the scenario across reloads. Whenever it is not being kept, `obstacle` says why, and the page shows it. */

import { batch, effect, signal } from "@preact/signals";
import type { Scenario } from "../document";
import { release } from "../release";
import { t } from "../strings";
import * as database from "./database";
import { replace, scenario, ui } from "./store";

export type Obstacle = "" | "storageFailed" | "storageUnreadable" | "otherTab" | "viewingLink";
export const obstacle = signal<Obstacle>("");

let stored: database.Stored | null = null;
/** The last scenario that needs no saving: it is stored, or it can be had again from the example or from a link. */
let safe: Scenario = release.scenario;
let saving = false;
let tabs: BroadcastChannel | undefined;

async function save(force = false): Promise<void> {
  if (saving) return;
  saving = true;
  try {
    for (let forced = force; forced || scenario.peek() !== safe; forced = false) {
      const current = scenario.peek();
      const written = await database.save(current, stored, forced);
      obstacle.value = written ? "" : "otherTab";
      if (!written) return;
      stored = written;
      safe = current;
      tabs?.postMessage("saved");
    }
  } catch {
    obstacle.value = "storageFailed";
  } finally {
    saving = false;
  }
}

/** Loads the stored work, then saves every change. */
export async function startPersistence(): Promise<void> {
  try {
    stored = await database.load();
  } catch {
    // Reported at the first change, when there is something to lose.
  }
  if (stored && !stored.scenario) obstacle.value = "storageUnreadable";
  else if (stored?.scenario && scenario.value !== release.scenario) obstacle.value = "otherTab";
  else if (stored?.scenario) scenario.value = safe = stored.scenario;

  tabs = new BroadcastChannel(database.databaseName());
  tabs.onmessage = () => {
    if (scenario.value !== release.scenario) obstacle.value = "otherTab";
  };
  effect(() => {
    if (scenario.value !== safe && ["", "storageFailed"].includes(obstacle.peek())) void save();
  });
  addEventListener("beforeunload", (event) => {
    if (scenario.value !== safe || obstacle.value === "otherTab") event.preventDefault();
  });
}

/** A scenario from a link does not overwrite stored work until the user says so. */
export function showLinked(linked: Scenario): void {
  batch(() => {
    if (stored) {
      obstacle.value = "viewingLink";
      safe = linked;
    }
    scenario.value = linked;
  });
}

export const storeThisOne = (): Promise<void> => save(true);

export async function openStored(): Promise<void> {
  stored = await database.load();
  const opened = stored?.scenario ?? release.scenario;
  batch(() => {
    replace([[[], opened]], t("changed"));
    safe = opened;
    obstacle.value = "";
  });
}

export async function erase(): Promise<void> {
  await database.clear().catch((error) => {
    if (stored) throw error;
  });
  stored = null;
  batch(() => {
    scenario.value = safe = release.scenario;
    ui.value = {};
    obstacle.value = "";
  });
  tabs?.postMessage("erased");
}
