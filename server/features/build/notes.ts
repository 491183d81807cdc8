const HEADINGS = {
  "needs arguments": "Left out, as they need arguments",
  "needs a page size": "Left out, as they need a page size",
  recursive: "Left out, as they lead back to a type above them",
  deprecated: "Left out, as they are deprecated",
  depth: "Left out at the depth limit",
  screenful: "Left out to fit a screen (ask for fields or a depth to get more)",
  empty: "Left out, as nothing in them was selected",
  branches: "Left out, as there are too many possible types",
  renamed: "Given an alias, as fields of the same name would conflict",
  placeholder: "Given a placeholder value",
  variable: "Kept as a variable, as GraphQL cannot spell the value's keys",
};
const MOST_LISTED = 12;

export type NoteTopic = keyof typeof HEADINGS;

/** What the builder decided on its own, by topic. */
export class Notes {
  private readonly entries: { topic: NoteTopic; subject: string }[] = [];

  add(topic: NoteTopic, subject: string): void {
    this.entries.push({ topic, subject });
  }

  sentences(listsAll = false): string[] {
    return Object.entries(HEADINGS).flatMap(([topic, heading]) => {
      const subjects = [...new Set(this.entries.filter((each) => each.topic === topic).map((each) => each.subject))];
      // Fields near the root come first, since the user is most likely to want them.
      subjects.sort((one, other) => one.split(".").length - other.split(".").length);
      const listed = listsAll ? subjects : subjects.slice(0, MOST_LISTED);
      const more = subjects.length > listed.length ? ` and ${subjects.length - listed.length} more` : "";
      return subjects.length > 0 ? [`${heading}: ${listed.join(", ")}${more}.`] : [];
    });
  }
}
