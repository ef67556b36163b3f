import { type DocumentHighlight, DocumentHighlightKind, type Location } from "vscode-languageserver";
import { isSymbol, type Target } from "../../compiler/core/symbols.js";
import { keyOf, looseUses, type Occurrence, occurrencesIn, targetsAt } from "../occurrences.js";
import { rangeOf } from "../positions.js";
import { type Script, View } from "../view.js";
import type { Workspace } from "../workspace.js";

type Found = Pick<Occurrence, "role"> & { readonly location: Location };

function located(occurrences: readonly Occurrence[]): Found[] {
  return occurrences.map(({ script, span, role }) => ({ role, location: script.locate(span) }));
}

async function usesOf(workspace: Workspace, target: Target, knower: Script): Promise<Found[]> {
  const keys = new Set([keyOf(target, knower)]);
  if (!isSymbol(target)) {
    // Each script has a view of its own, so that no more than one tree is held at a time.
    const others = (await workspace.places()).filter(
      ({ file, language }) => file !== knower.file && language === knower.place.language,
    );
    return [knower.place, ...others].flatMap((place) => {
      const script = new View(knower.view.drafts).script(place);
      return script ? located(occurrencesIn(script, keys)) : [];
    });
  }
  const home = knower.other(target.source);
  const family = target.scope ? [home] : await workspace.family(home.place);
  const { uses, areCertain } = looseUses(target, target.name, home, family);
  return located([...family.flatMap((script) => occurrencesIn(script, keys)), ...(areCertain ? uses : [])]);
}

export async function references(
  workspace: Workspace,
  script: Script,
  offset: number,
  includeDeclaration: boolean,
): Promise<Location[]> {
  const [only, rival] = await targetsAt(workspace, script, offset);
  const found = only && !rival ? await usesOf(workspace, ...only) : [];
  return found.filter(({ role }) => includeDeclaration || role !== "declaration").map(({ location }) => location);
}

export function highlights(script: Script, offset: number): DocumentHighlight[] {
  const target = script.symbols.referenceAt(offset)?.target;
  return (target ? occurrencesIn(script, new Set([keyOf(target, script)])) : []).map(({ span, role }) => ({
    range: rangeOf(script.source, span),
    kind: role === "read" ? DocumentHighlightKind.Read : DocumentHighlightKind.Write,
  }));
}
