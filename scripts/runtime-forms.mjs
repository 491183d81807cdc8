// Splits a TypeScript file of server/codegen/runtime into its declarations, and derives the JavaScript of each, with
// its types as JSDoc. The result is a `RuntimeFile`, which server/codegen/runtime/index.ts describes.
import { parse } from "@babel/parser";
import { isFunction, isReferenced, traverse } from "@babel/types";

export function runtimeForms(source, path) {
  const file = parse(source, { sourceType: "module", plugins: ["typescript"], sourceFilename: path });
  const statements = file.program.body;
  const imports = statements.filter((node) => node.type === "ImportDeclaration");
  // A list such as `export { a }` serves other runtime files only, and is not printed.
  const declaring = statements.filter((node) => !imports.includes(node) && !node.specifiers?.length);
  const names = new Set([
    ...declaring.map(nameOf),
    ...imports.flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name)),
  ]);
  const converter = new Converter(source);
  return {
    intro: file.comments
      .filter((comment) => comment.type === "CommentLine" && comment.end < startOf(declaring[0]))
      .map((comment) => converter.text(comment))
      .join("\n"),
    imports: imports.map(importOf),
    declarations: declaring.map((statement) => {
      const node = statement.declaration ?? statement;
      const isExported = node !== statement;
      const isType = node.type === "TSTypeAliasDeclaration";
      return {
        name: nameOf(statement),
        isExported,
        isType,
        ts: splitAtNames(source, statement, names),
        js: converter.declaration(statement, isExported),
        cjs: isExported && !isType ? converter.declaration(statement, false) : undefined,
      };
    }),
  };
}

function refuse(node, remedy) {
  throw new Error(`${node.loc.filename}:${node.loc.start.line}: no JavaScript can be derived from this. ${remedy}`);
}

function nameOf(statement) {
  const node = statement.declaration ?? statement;
  const name = (node.declarations?.length === 1 ? node.declarations[0] : node).id?.name;
  const kinds = ["FunctionDeclaration", "ClassDeclaration", "VariableDeclaration", "TSTypeAliasDeclaration"];
  if (name && kinds.includes(node.type) && statement.type !== "ExportDefaultDeclaration") return name;
  return refuse(node, "Declare one named function, class, variable or type alias.");
}

function importOf({ source, specifiers, importKind }) {
  const names = specifiers.map((specifier) => {
    const isNamespace = specifier.type === "ImportNamespaceSpecifier";
    const imported = isNamespace ? "*" : (specifier.imported?.name ?? "default");
    return { imported, local: specifier.local.name, isType: [importKind, specifier.importKind].includes("type") };
  });
  return { from: source.value, names };
}

/** The comments directly above a node, with no blank line between. */
function commentsOf(node) {
  const found = [];
  for (const comment of (node.leadingComments ?? []).toReversed()) {
    if (comment.loc.end.line < (found[0] ?? node).loc.start.line - 1) break;
    found.unshift(comment);
  }
  return found;
}

function startOf(node) {
  return (commentsOf(node)[0] ?? node).start;
}

function docOf(node) {
  const comment = commentsOf(node).at(-1);
  return comment?.type === "CommentBlock" && comment.value.startsWith("*") ? comment : undefined;
}

function docLines(node) {
  const lines = docOf(node)?.value.split("\n") ?? [];
  const text = lines.map((line) => line.replace(/^\s*\* ?/, "")).join("\n");
  return lines.length > 0 ? text.trim().split("\n") : [];
}

function jsDoc(lines, margin) {
  if (lines.length === 1) return `/** ${lines[0]} */`;
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"].join(`\n${margin}`);
}

/** The statement's text, cut so that every second piece is a mention of one of the names. */
function splitAtNames(source, statement, names) {
  const mentions = [];
  traverse(statement, (node, ancestors) => {
    if (node.type !== "Identifier" || !names.has(node.name)) return;
    const [parent, grandparent] = [ancestors.at(-1).node, ancestors.at(-2)?.node];
    if (parent.id === node || isReferenced(node, parent, grandparent)) mentions.push(node);
  });
  const cuts = mentions.sort((a, b) => a.start - b.start).flatMap(({ start, name }) => [start, start + name.length]);
  return [startOf(statement), ...cuts].map((start, index) => source.slice(start, cuts[index] ?? statement.end));
}

/** Edits the source in place, so that its layout and comments are kept. */
class Converter {
  constructor(source) {
    this.source = source;
  }

  text({ start, end }) {
    return this.source.slice(start, end);
  }

  declaration(statement, keepsExport) {
    const node = statement.declaration ?? statement;
    if (node.type === "TSTypeAliasDeclaration") return jsDoc([...docLines(statement), ...this.typedef(node)], "");
    this.edits = [];
    if (!keepsExport) this.replace(statement.start, node.start);
    traverse(statement, (each, ancestors) => this.convert(each, ancestors.at(-1)?.node));
    let text = "";
    let position = startOf(statement);
    for (const edit of this.edits.sort((a, b) => a.start - b.start || a.end - b.end)) {
      text += this.source.slice(position, edit.start) + edit.text;
      position = edit.end;
    }
    text += this.source.slice(position, statement.end);
    try {
      parse(text, { sourceType: "module" });
    } catch (error) {
      refuse(statement, `Use only annotations, type parameters and "as" (${error.message}).`);
    }
    return text;
  }

  replace(start, end, text = "") {
    this.edits.push({ start, end, text });
  }

  convert(node, parent) {
    const holder = parent?.type === "ExportNamedDeclaration" ? parent : node;
    if (isFunction(node)) this.function(node, holder);
    else if (node.type === "TSAsExpression") {
      if (node.expression.extra?.parenthesized) refuse(node, "Cast a variable instead.");
      this.replace(node.start, node.start, `/** @type {${this.type(node.typeAnnotation)}} */ (`);
      this.replace(node.expression.end, node.end, ")");
    } else if (node.type === "VariableDeclaration") {
      const annotation = node.declarations[0].id.typeAnnotation;
      if (!annotation) return;
      this.addTags(holder, [`@type {${this.type(annotation)}}`]);
      this.replace(annotation.start, annotation.end);
    } else if (node.type === "ClassProperty") {
      // In JavaScript the constructor's assignment declares the field.
      if (node.value) refuse(node, "Set the field in the constructor.");
      const next = parent.body[parent.body.indexOf(node) + 1];
      this.replace(startOf(node), next ? startOf(next) : node.end);
    } else if (node.typeParameters?.type === "TSTypeParameterInstantiation" && !node.type.startsWith("TS")) {
      refuse(node, "JSDoc has no type arguments. Annotate a variable instead.");
    }
  }

  function(node, holder) {
    const tags = this.templates(node);
    for (const [index, param] of node.params.entries()) {
      const target = param.left ?? param;
      if (!target.typeAnnotation) continue;
      const isRest = param.type === "RestElement";
      const name = (isRest ? param.argument : target).name ?? `param${index}`;
      const type = isRest ? `...${this.type(target.typeAnnotation)}[number]` : this.type(target.typeAnnotation);
      tags.push(`@param {${type}} ${param.left || param.optional ? `[${name}]` : name}`);
      this.replace(target.typeAnnotation.start - (param.optional ? 1 : 0), target.typeAnnotation.end);
    }
    if (node.returnType) tags.push(`@returns {${this.type(node.returnType)}}`);
    for (const part of [node.typeParameters, node.returnType]) if (part) this.replace(part.start, part.end);
    if (tags.length === 0) return;
    if (node.type.endsWith("Expression")) this.replace(node.start, node.start, `/** ${tags.join(" ")} */ `);
    else this.addTags(holder, tags);
    if (node.params.every((param) => param.type === "Identifier")) this.joinParams(node);
  }

  /** Without their types, parameters that had a line each fit on one. */
  joinParams({ params, loc }) {
    if (params.length === 0 || params[0].loc.start.line === loc.start.line) return;
    this.replace(this.source.lastIndexOf("(", params[0].start) + 1, params[0].start);
    for (const [index, { end }] of params.entries()) {
      const next = params[index + 1];
      this.replace(end, next?.start ?? this.source.indexOf(")", end), next ? ", " : "");
    }
  }

  addTags(node, tags) {
    const margin = " ".repeat(node.loc.start.column);
    this.replace((docOf(node) ?? node).start, node.start, `${jsDoc([...docLines(node), ...tags], margin)}\n${margin}`);
  }

  templates({ typeParameters }) {
    return (typeParameters?.params ?? []).map(({ name, constraint, default: fallback }) => {
      const bound = constraint ? `{${this.type(constraint)}} ` : "";
      return `@template ${bound}${fallback ? `[${name}=${this.type(fallback)}]` : name}`;
    });
  }

  typedef(node) {
    const { members = [], loc } = node.typeAnnotation;
    const isPlain = (member) => member.type === "TSPropertySignature" && member.key.name && !member.readonly;
    if (members.length === 0 || loc.start.line === loc.end.line || !members.every(isPlain)) {
      return [...this.templates(node), `@typedef {${this.type(node.typeAnnotation)}} ${node.id.name}`];
    }
    const properties = members.map((member) => {
      const name = member.optional ? `[${member.key.name}]` : member.key.name;
      const doc = docLines(member).join(" ");
      return `@property {${this.type(member.typeAnnotation)}} ${name}${doc && ` - ${doc}`}`;
    });
    return [...this.templates(node), `@typedef {object} ${node.id.name}`, ...properties];
  }

  /** A type on one line. */
  type(node) {
    const text = this.text(node.type === "TSTypeAnnotation" ? node.typeAnnotation : node);
    if (/\/[/*]/.test(text)) refuse(node, "Move the comment out of the type.");
    return text.replace(/;?\n\s*\}/g, " }").replace(/\n\s*/g, " ");
  }
}
