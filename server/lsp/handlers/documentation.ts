import { InlayHintKind, type MarkupContent, type ServerCapabilities } from "vscode-languageserver";
import { fenced, inertMarkdown } from "../../analysis/markdown";
import type { Session } from "../session";
import { atCursor, schemaOf } from "./cursor";

/** Hover, signature help and inlay hints. */
export function documentationRequests(session: Session): ServerCapabilities {
  const { connection, locations } = session;
  const { hover, signatureHelp } = session.params.capabilities.textDocument ?? {};
  connection.onHover(
    atCursor(
      session,
      ["schema", "spreads"],
      () => import("../../features/hover"),
      ({ hoverAt }, file, offset) => {
        const found = hoverAt(session, file, offset);
        if (!found) return null;
        const isMarkdown = hover?.contentFormat?.includes("markdown") === true;
        const { signature, documentation, members } = found;
        const parts = isMarkdown
          ? [fenced(signature), inertMarkdown(documentation), members && fenced(members)]
          : [signature, documentation, members];
        const contents: MarkupContent = {
          kind: isMarkdown ? "markdown" : "plaintext",
          value: parts.filter(Boolean).join("\n\n"),
        };
        return { contents, range: locations.rangeOf(file.path, found) };
      },
    ),
  );

  const { documentationFormat, parameterInformation } = signatureHelp?.signatureInformation ?? {};
  const markup = (text: string): MarkupContent | string | undefined =>
    text && documentationFormat?.includes("markdown")
      ? { kind: "markdown", value: inertMarkdown(text) }
      : text || undefined;
  connection.onSignatureHelp(
    atCursor(
      session,
      ["schema"],
      () => import("../../features/signature-help"),
      ({ signatureAt }, file, offset) => {
        const found = signatureAt(file, offset);
        if (!found) return null;
        const { label } = found;
        const parameters = found.parameters.map(({ start, end, documentation }) => ({
          label: parameterInformation?.labelOffsetSupport
            ? ([start, end] as [number, number])
            : label.slice(start, end),
          documentation: markup(documentation),
        }));
        return {
          signatures: [{ label, parameters, documentation: markup(found.documentation) }],
          activeSignature: 0,
          // An editor takes a missing index to mean the first parameter.
          activeParameter: found.active ?? parameters.length,
        };
      },
    ),
  );

  connection.languages.inlayHint.on(
    session.guard(async ({ textDocument: { uri }, range }) => {
      const asked = session.fileOf(uri);
      if (!asked?.scan.templates.length || session.settings.of(asked.path).inlayHints !== true) return null;
      const [{ hintsIn }] = await Promise.all([import("../../features/inlay-hints"), schemaOf(session, asked)]);
      const file = session.fileOf(uri);
      if (!file) return null;
      const document = locations.documentOf(file.path);
      return hintsIn(file, { start: document.offsetAt(range.start), end: document.offsetAt(range.end) }).map(
        ({ offset, label }) => ({ position: document.positionAt(offset), label, kind: InlayHintKind.Type }),
      );
    }),
  );
  return {
    hoverProvider: true,
    signatureHelpProvider: { triggerCharacters: ["(", ","], retriggerCharacters: [":", " "] },
    inlayHintProvider: true,
  };
}
