// A quick proof that a document has no conflicting fields and no fragment cycle. The rules for those walk all that each
// definition reaches, anew for each. Here a fragment's keys are gathered once, from those of the fragments below it.
import {
  type ExecutableDefinitionNode,
  type FieldNode,
  type GraphQLNamedType,
  type GraphQLOutputType,
  getNamedType,
  isExecutableDefinitionNode,
  Kind,
  print,
  type SelectionSetNode,
} from "graphql";
import { LIMITS } from "../../../../base/limits";
import { remember } from "../../../../base/remember";
import type { ClientSchema } from "../../../../schema/client-schema";
import { keyOf } from "../../../../syntax/selections";
import { spreadsIn } from "../../../../syntax/spreads";
import { isAtHome, soleFragment } from "../../../../workspace/fragments";
import type { Fragment, GqlDocument, Project } from "../../../../workspace/model";
import { perRevision } from "../../../../workspace/per-revision";
import { Workspace } from "../../../../workspace/workspace";
import { ownVariables } from "../../context";

/** At least all the response keys of a selection set, with its fragments written in and type conditions ignored. */
interface Keys {
  fields: Map<string, Selected>;
  /** Whether some field at or below it is `isOpen`. */
  isOpen: boolean;
}

interface Selected {
  node: FieldNode;
  type?: GraphQLOutputType;
  /** Whether a spread may decide its arguments, so that it can differ even from itself. */
  isOpen: boolean;
  below?: Keys;
}

/** More keys than this are added to rather than copied. Keys that a set does not really have can only raise doubt. */
const MOST_COPIED = 64;
const MOST_STEPS = 100_000;

const screens = perRevision(() => ({ filesToIndex: 0, byProject: new Map<Project, Map<ClientSchema, Screen>>() }));

/** True says only that the rules have to look. */
export function mayClash(document: GqlDocument, client: ClientSchema): boolean {
  const { host, project } = document.file;
  if (!project || !(host instanceof Workspace) || !isAtHome(document, project)) return true;
  const known = screens(host);
  // Indexing does not move the revision, yet may bring a fragment or a namesake.
  if (known.filesToIndex !== host.filesToIndex) known.byProject.clear();
  known.filesToIndex = host.filesToIndex;
  const byClient = remember(known.byProject, project, () => new Map<ClientSchema, Screen>());
  const screen = remember(byClient, client, () => new Screen(project, client));
  return document.ast.definitions.some((node) => isExecutableDefinitionNode(node) && !screen.keysOf(node));
}

class Screen {
  /** Undefined for a fragment that is in doubt, or is still being read. */
  private readonly known = new Map<ExecutableDefinitionNode, Keys | undefined>();
  /** Null where it depends on who spreads it. */
  private readonly meanings = new Map<string, Pick<Fragment, "node"> | null>();
  private steps = 0;

  constructor(
    private readonly project: Project,
    private readonly client: ClientSchema,
  ) {}

  /** Undefined in doubt. Fragments are read from the bottom up, without recursion, since a chain may be long. */
  keysOf(root: ExecutableDefinitionNode): Keys | undefined {
    const pending = [{ node: root, isEntered: false }];
    for (let entry = pending.pop(); entry; entry = pending.pop()) {
      const { node, isEntered } = entry;
      if (isEntered) this.known.set(node, this.read(node));
      if (this.known.has(node)) continue;
      this.known.set(node, undefined);
      pending.push({ node, isEntered: true });
      for (const { name } of spreadsIn(node)) {
        const below = this.meaningOf(name.value)?.node;
        if (below) pending.push({ node: below, isEntered: false });
      }
    }
    const keys = this.known.get(root);
    // Nothing spreads an operation, and its tree may be let go.
    if (root.kind === Kind.OPERATION_DEFINITION) this.known.delete(root);
    return keys;
  }

  private meaningOf(name: string): Pick<Fragment, "node"> | null {
    return remember(this.meanings, name, () => {
      const fragment = soleFragment(this.project, name);
      if (fragment) return isAtHome(fragment.document, this.project) ? fragment : null;
      return this.project.fragmentsNamed(name).length === 0 ? {} : null;
    });
  }

  private read(node: ExecutableDefinitionNode): Keys | undefined {
    this.steps = 0;
    return this.gather(node.selectionSet, this.client.typeOf(node), ownVariables(node, this.client).length > 0);
  }

  private gather(set: SelectionSetNode, parent: GraphQLNamedType | undefined, hasOwn: boolean): Keys | undefined {
    const own: Keys = { fields: new Map(), isOpen: false };
    const parts = [own];
    for (const node of set.selections) {
      if (node.kind === Kind.FIELD) {
        const type = this.client.fieldOf(parent, node.name.value)?.type;
        const below = node.selectionSet && this.gather(node.selectionSet, getNamedType(type), hasOwn);
        const isOpen = hasOwn && argumentsOf(node).includes("$");
        if (node.selectionSet && !below) return undefined;
        if (!this.add(own, keyOf(node).value, { node, type, isOpen, below }, 0)) return undefined;
        continue;
      }
      let part: Keys | undefined;
      if (node.kind === Kind.INLINE_FRAGMENT) {
        const type = node.typeCondition ? this.client.schema.getType(node.typeCondition.name.value) : parent;
        part = this.gather(node.selectionSet, type ?? undefined, hasOwn);
      } else {
        const meaning = this.meaningOf(node.name.value);
        // The rules pass over one that is missing or does not parse.
        if (meaning && !meaning.node) continue;
        part = meaning?.node && this.known.get(meaning.node);
      }
      if (!part) return undefined;
      parts.push(part);
    }
    return parts.length === 1 ? own : this.join(parts, 0);
  }

  private join(parts: Keys[], depth: number): Keys | undefined {
    if (depth > LIMITS.nesting) return undefined;
    const largest = parts.reduce((one, other) => (other.fields.size > one.fields.size ? other : one));
    const joined = largest.fields.size > MOST_COPIED ? largest : { ...largest, fields: new Map(largest.fields) };
    for (const part of parts.toSpliced(parts.indexOf(largest), 1)) {
      if (part === largest && !part.isOpen) continue;
      for (const [key, field] of part.fields) if (!this.add(joined, key, field, depth)) return undefined;
    }
    return joined;
  }

  /** False in doubt. */
  private add(keys: Keys, key: string, field: Selected, depth: number): boolean {
    if (++this.steps > MOST_STEPS) return false;
    const other = keys.fields.get(key);
    keys.isOpen ||= field.isOpen || field.below?.isOpen === true;
    if (other && !areAlike(field, other)) return false;
    if (!other || (field.below && !other.below)) keys.fields.set(key, field);
    else if (field.below && other.below && (field.below !== other.below || field.below.isOpen)) {
      const below = this.join([other.below, field.below], depth + 1);
      if (!below) return false;
      keys.fields.set(key, { ...other, below });
    }
    return true;
  }
}

function areAlike(one: Selected, other: Selected): boolean {
  if (one.isOpen || other.isOpen || one.node.name.value !== other.node.name.value) return false;
  if (one.type !== other.type && String(one.type) !== String(other.type)) return false;
  return one.node === other.node || argumentsOf(one.node) === argumentsOf(other.node);
}

function argumentsOf({ arguments: given }: FieldNode): string {
  const [first, last] = [given?.[0]?.loc, given?.at(-1)?.loc];
  return first && last ? first.source.body.slice(first.start, last.end) : (given?.map(print).join() ?? "");
}
