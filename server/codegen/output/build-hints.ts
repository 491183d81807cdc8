import { UserError } from "../../base/errors";
import { ancestors, childPath, isInside, parentPath, relativePath } from "../../base/paths";
import type { Disk } from "../../base/platform";
import { remember } from "../../base/remember";

/** Frameworks that make a route of every script in a folder. `config` starts the name of their configuration file. */
const ROUTERS = [
  { packages: ["next"], config: "next.config.", folders: ["pages", "src/pages"] },
  { packages: ["nuxt"], config: "nuxt.config.", folders: ["pages", "app/pages", "server/api", "server/routes"] },
  { packages: ["nuxt"], config: "nuxt.config.", folders: ["middleware", "plugins", "app/middleware", "app/plugins"] },
  { packages: ["astro"], config: "astro.config.", folders: ["src/pages"] },
  { packages: ["gatsby"], config: "gatsby-config.", folders: ["src/pages", "src/api"] },
  { packages: ["@remix-run/dev", "@react-router/fs-routes"], config: "remix.config.", folders: ["app/routes"] },
  { packages: ["@solidjs/start", "@tanstack/router-plugin", "@tanstack/react-start"], folders: ["src/routes"] },
  { packages: ["expo-router"], folders: ["app", "src/app"] },
];

/** Their bundlers do not, unless told to, find `a.ts` for an import of `a.js`. */
const LITERAL_RESOLVERS = ["next", "react-scripts", "react-native", "expo", "gatsby", "webpack", "@vue/cli-service"];

const TYPESCRIPT_SOURCE = /^(?!gqlens-).*(?<!\.(?:d|decoders|documents|zod))\.[cm]?tsx?$/;

/** What the files around a folder say about how code there is built. It caches, so make one for each plan. */
export class BuildHints {
  private readonly texts = new Map<string, string>();
  private readonly names = new Map<string, string[]>();
  private readonly counterparts = new Map<string, string>();
  private readonly holders = new Map<string, string>();
  private readonly verdicts = new Map<string, boolean>();

  constructor(readonly disk: Disk) {}

  /** The folder itself, or its counterpart under `generated` where a framework would take its files for routes. */
  outsideRoutes(folder: string): string {
    return remember(this.counterparts, folder, () => {
      for (const app of ancestors(folder)) {
        const below = childPath(relativePath(app, folder), "");
        for (const { packages, config, folders } of ROUTERS) {
          const name = folders.find((each) => below.startsWith(`${each}/`));
          if (!name) continue;
          const configured = config !== undefined && this.namesIn(app).some((each) => each.startsWith(config));
          if (!configured && !this.dependsOn(app, packages)) continue;
          const parent = parentPath(childPath(app, name));
          return childPath(parent, `generated/${relativePath(parent, folder)}`);
        }
      }
      return folder;
    });
  }

  /** Whether relative imports in TypeScript should end in `.js`, which every `moduleResolution` of tsc accepts. */
  wantsImportEndings(folder: string): boolean {
    const app = this.nearest(folder, ["package.json"]);
    if (!app || !this.dependsOn(app, LITERAL_RESOLVERS)) return true;
    const config = this.nearest(folder, ["tsconfig.json"]);
    return config !== undefined && this.says(childPath(config, "tsconfig.json"), /"node(?:next|1[68]|2\d)"/i);
  }

  /** Whether Node takes a `.js` file here for an ES module. */
  isModuleFolder(folder: string): boolean {
    const app = this.nearest(folder, ["package.json"]);
    return app !== undefined && this.says(childPath(app, "package.json"), /"type"\s*:\s*"module"/);
  }

  /** The nearest folder, at or above this one, that has a package.json. */
  packageOf(folder: string): string | undefined {
    return this.nearest(folder, ["package.json"]);
  }

  /** For a .graphql file, which has no language of its own to follow: whether its package shows no sign of TypeScript. */
  prefersJavaScript(folder: string): boolean {
    const found = this.nearest(folder, ["tsconfig.json", "jsconfig.json"]);
    if (found !== undefined) return this.disk.kindOf(childPath(found, "tsconfig.json")) === undefined;
    const app = this.packageOf(folder);
    if (app === undefined) return false;
    const near = [...ancestors(folder)].filter((each) => isInside(app, each));
    const hasSources = [...near, childPath(app, "src")].some((each) =>
      this.namesIn(each).some((name) => TYPESCRIPT_SOURCE.test(name)),
    );
    return !hasSources && !this.dependsOn(app, ["typescript"]);
  }

  private dependsOn(folder: string, packages: readonly string[]): boolean {
    return remember(this.verdicts, `${packages} ${folder}`, () => {
      const sections = this.read(childPath(folder, "package.json")).match(/"\w*[dD]ependencies"\s*:\s*\{[^}]*/g) ?? [];
      return sections.some((section) => packages.some((name) => section.includes(`"${name}"`)));
    });
  }

  private says(path: string, pattern: RegExp): boolean {
    return remember(this.verdicts, `${pattern.source} ${path}`, () => pattern.test(this.read(path)));
  }

  private nearest(folder: string, names: readonly string[]): string | undefined {
    const holder = remember(this.holders, `${names} ${folder}`, () => {
      if (names.some((name) => this.read(childPath(folder, name)) !== "")) return folder;
      return (parentPath(folder) !== folder && this.nearest(parentPath(folder), names)) || "";
    });
    return holder || undefined;
  }

  private namesIn(folder: string): string[] {
    return remember(this.names, folder, () => this.disk.list(folder).map((entry) => entry.name));
  }

  /** Empty where the file is absent or unreadable: these are only hints. */
  private read(path: string): string {
    return remember(this.texts, path, () => {
      try {
        return this.disk.readText(path) ?? "";
      } catch (error) {
        if (error instanceof UserError) return "";
        throw error;
      }
    });
  }
}
