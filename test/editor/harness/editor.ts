import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Locator, Page } from "playwright-core";
import { expect } from "vitest";
import { ROOT } from "./workspace";

/** Drives VS Code as a person would. Actions wait for their effect; readings do not, so wrap them in `eventually`. */
export class Editor {
  constructor(
    readonly page: Page,
    private readonly profile: string,
    readonly close: () => Promise<void>,
  ) {}

  async open(file: string) {
    await this.quickOpen(file);
    await this.choose(basename(file));
    await this.page.locator(`.editor-group-container.active .monaco-editor.focused[data-uri$="/${file}"]`).waitFor();
  }

  /** Runs a command from the palette by its whole title, such as "gqlens: Show Log". */
  async command(title: string) {
    await this.quickOpen(`>${title}`);
    await this.choose(title);
  }

  /** Puts the cursor at a one-based place, by default at the end of the line. */
  async goTo(line: number, column = 1000) {
    await this.quickOpen(`:${line}:${column}`);
    await this.page.locator(".quick-input-list .monaco-list-row", { hasText: `Go to line ${line}` }).waitFor();
    await this.press("Enter");
    await this.page.locator(".quick-input-widget").waitFor({ state: "hidden" });
  }

  async type(text: string) {
    await this.page.keyboard.type(text, { delay: 60 });
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Chooses the entry with this label in the open picker. */
  async choose(label: string) {
    const exact = new RegExp(`^\\s*${label.replace(/[^\w\s]/g, "\\$&")}\\s*$`);
    await this.page.locator(".quick-input-list .label-name", { hasText: exact }).first().click();
    // Left where it is, the pointer would raise hovers over whatever appears under it.
    await this.page.mouse.move(20, 500);
  }

  /** Answers the input box whose prompt holds `prompt`. */
  async answer(prompt: string, text: string) {
    await this.page.locator(".quick-input-message", { hasText: prompt }).waitFor();
    await this.page.locator(".quick-input-box input").fill(text);
    await this.press("Enter");
  }

  /** Drops unsaved edits, editors, pickers and notifications, so that the next test starts clean. */
  async reset() {
    // After a completion that leaves an empty block, the list opens a moment later and would close the palette.
    await this.page.waitForTimeout(400);
    await this.press("Escape");
    while ((await this.page.locator(".tabs-container .tab").count()) > 0) {
      const tabs = await this.page.locator(".tabs-container .tab").count();
      await this.command("View: Revert and Close Editor");
      await this.page
        .locator(".tabs-container .tab")
        .nth(tabs - 1)
        .waitFor({ state: "detached" });
    }
    await this.command("Notifications: Clear All Notifications");
  }

  /** The visible lines of the active editor. */
  async text() {
    // By their style, because a line that has just been drawn anew has left the page, and has no offset.
    const lines = await this.active(".view-lines > .view-line").evaluateAll((elements) =>
      elements
        .sort((a, b) => Number.parseFloat(a.style.top) - Number.parseFloat(b.style.top))
        .map((line) => line.textContent),
    );
    return lines.join("\n").replaceAll("\u00a0", " ");
  }

  /** The text under each squiggle in the active editor. */
  underlined(severity: "error" | "warning" | "info" = "error") {
    return this.active(`.squiggly-${severity}`).evaluateAll((squiggles) =>
      squiggles.map((squiggle) => {
        const box = squiggle.getBoundingClientRect();
        const walker = document.createTreeWalker(squiggle.closest(".monaco-editor").querySelector(".view-lines"), 4);
        const range = document.createRange();
        let text = "";
        for (let node = walker.nextNode(); node; node = walker.nextNode()) {
          for (let index = 0; index < node.length; index++) {
            range.setStart(node, index);
            range.setEnd(node, index + 1);
            const { x, y, width, height } = range.getBoundingClientRect();
            const [midX, midY] = [x + width / 2, y + height / 2];
            if (midX > box.left && midX < box.right && midY > box.top && midY < box.bottom) text += node.data[index];
          }
        }
        return text.replaceAll("\u00a0", " ");
      }),
    );
  }

  /** The colour of the first token in the active editor that holds `text`. */
  colourOf(text: string) {
    const token = this.active(".view-line span[class^=mtk]").filter({ hasText: text });
    return token.first().evaluate((element) => getComputedStyle(element).color);
  }

  /** The rows of the Problems panel, which must have been opened with `showProblems`. */
  problems() {
    return texts(this.page.locator(".markers-panel .marker-message-details-container"));
  }

  async showProblems() {
    await this.command("Problems: Focus on Problems View");
  }

  suggestions() {
    return texts(this.active(".suggest-widget.visible .monaco-list-row .label-name"));
  }

  /** The suggestion that Enter would accept. */
  async suggestion() {
    return (await texts(this.active(".suggest-widget.visible .monaco-list-row.focused .label-name")))[0];
  }

  notifications() {
    return texts(this.page.locator(".notifications-toasts .notification-list-item-message"));
  }

  get statusItem() {
    return this.page.locator('.statusbar-item[id="gqlens.gqlens.status"]');
  }

  /** Undefined while the item is hidden. */
  async status() {
    return (await texts(this.statusItem))[0];
  }

  /** Everything written to the gqlens log, read from the editor's profile. */
  log() {
    const logs = join(this.profile, "data/logs");
    const files = readdirSync(logs, { recursive: true, encoding: "utf8" }).filter((file) =>
      file.endsWith("gqlens.log"),
    );
    return files.map((file) => readFileSync(join(logs, file), "utf8")).join("");
  }

  /** A file of the installed extension, such as "dist/cli.js". */
  installedFile(file: string) {
    const extensions = join(this.profile, "ext");
    return join(
      extensions,
      readdirSync(extensions).find((name) => name.startsWith("gqlens.")),
      file,
    );
  }

  /** The process ids of this editor's language servers, known by the profile that they were installed in. */
  serverIds() {
    const rows = execFileSync("ps", ["-Aww", "-o", "pid=,args="], { encoding: "utf8" }).split("\n");
    const ours = rows.filter((row) => row.includes(`${this.profile}/`) && row.includes("dist/cli.js lsp"));
    return ours.map((row) => Number.parseInt(row, 10));
  }

  async screenshot(name: string) {
    await this.page.screenshot({ path: join(ROOT, ".cache/screenshots", `${name.replace(/\W+/g, "-")}.png`) });
  }

  private active(selector: string) {
    return this.page.locator(`.editor-group-container.active ${selector}`);
  }

  private async quickOpen(text: string) {
    // A list of suggestions that opens late takes the focus, which closes the palette.
    const open = async () => {
      await this.press("F1");
      await this.page.locator(".quick-input-box input").fill(text, { timeout: 5000 });
      return true;
    };
    await expect.poll(open, { timeout: 60_000 }).toBe(true);
  }
}

async function texts(locator: Locator) {
  return (await locator.allTextContents()).map((text) => text.replace(/\s+/g, " ").trim());
}
