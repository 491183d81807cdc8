import { remember } from "../base/remember";
import type { CallIndex, Calls, HostLanguage } from "../hosts/host";
import { ComposedDocument } from "./document";
import type { GqlDocument, SourceFile, WorkspaceCalls } from "./model";

/** Keeps each language's index of calls in step with its files, and makes documents of what it finds. */
export class CallFiles implements WorkspaceCalls {
  readonly files = new Map<string, SourceFile>();
  private readonly indexes = new Map<HostLanguage, CallIndex | undefined>();
  private readonly documents = new WeakMap<Calls, GqlDocument[]>();

  update(path: string, language: HostLanguage, file: SourceFile | undefined): void {
    if (file) this.files.set(path, file);
    else this.files.delete(path);
    this.indexOf(language)?.update(path, file);
  }

  callsIn(file: SourceFile): Calls | undefined {
    return this.indexOf(file.language)?.callsIn(file);
  }

  documentsIn(file: SourceFile): readonly GqlDocument[] {
    const calls = this.callsIn(file);
    if (!calls) return [];
    return remember(this.documents, calls, () =>
      calls.operations.map((operation) =>
        Object.assign(new ComposedDocument(file, operation.template, operation), {
          isDerived: true,
          subject: operation.subject,
        }),
      ),
    );
  }

  addressesIn(file: SourceFile): readonly string[] {
    return this.callsIn(file)?.addresses ?? [];
  }

  private indexOf(language: HostLanguage): CallIndex | undefined {
    return remember(this.indexes, language, () => language.calls?.createIndex());
  }
}
