import {
  CodeActionKind,
  type Connection,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import { colorPresentations, documentColors } from "./features/colors.js";
import { compile, type Compiled } from "./features/compile.js";
import { completion, COMPLETION_TRIGGERS } from "./features/completion.js";
import { definition } from "./features/definition.js";
import { foldingRanges } from "./features/folding.js";
import { hover } from "./features/hover.js";
import { quickFixes } from "./features/quick-fixes.js";
import { highlights, references } from "./features/references.js";
import { prepareRename, rename } from "./features/rename.js";
import { LEGEND, semanticTokens } from "./features/semantic-tokens.js";
import { signatureHelp } from "./features/signature-help.js";
import { documentSymbols, workspaceSymbols } from "./features/symbols.js";
import { offsetAt } from "./positions.js";
import type { Script } from "./view.js";
import type { Workspace } from "./workspace.js";

export const FEATURES: ServerCapabilities = {
  completionProvider: { triggerCharacters: COMPLETION_TRIGGERS },
  hoverProvider: true,
  signatureHelpProvider: { triggerCharacters: ["(", ","] },
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  semanticTokensProvider: { legend: LEGEND, full: true },
  foldingRangeProvider: true,
  colorProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
};

type Handler<Params, Result> = (params: Params) => Promise<Result>;

/** A request about a document that is no script has an empty answer. */
export function answerRequests(
  connection: Connection,
  workspace: Workspace,
  onFailure: (error: unknown) => void,
): void {
  function inScript<Params extends { textDocument: TextDocumentIdentifier }, Result, Empty>(
    answer: (script: Script, params: Params) => Result | Promise<Result>,
    empty: Empty,
  ): Handler<Params, Result | Empty> {
    return async (params) => {
      const script = await workspace.script(params.textDocument.uri);
      try {
        return script ? await answer(script, params) : empty;
      } catch (error) {
        if (!(error instanceof ResponseError)) onFailure(error);
        throw error;
      }
    };
  }

  function atCursor<Params extends TextDocumentPositionParams, Result>(
    answer: (script: Script, offset: number, params: Params) => Result | Promise<Result>,
  ): Handler<Params, Result | null> {
    return inScript((script, params: Params) => answer(script, offsetAt(script.source, params.position), params), null);
  }

  connection.onCompletion(
    atCursor((script, offset, { context }) => completion(script, offset, context?.triggerCharacter)),
  );
  connection.onHover(atCursor(hover));
  connection.onSignatureHelp(atCursor(signatureHelp));
  connection.onDefinition(atCursor((script, offset) => definition(workspace, script, offset)));
  connection.onReferences(
    atCursor((script, offset, { context }) => references(workspace, script, offset, context?.includeDeclaration)),
  );
  connection.onDocumentHighlight(atCursor(highlights));
  connection.onPrepareRename(atCursor((script, offset) => prepareRename(workspace, script, offset)));
  connection.onRenameRequest((params) => {
    // An edit that was worked out from a stale file would damage it, and not every editor reports changes.
    workspace.forget();
    return atCursor((script, offset) => rename(workspace, script, offset, params.newName))(params);
  });
  connection.onDocumentSymbol(inScript(documentSymbols, null));
  connection.onWorkspaceSymbol(({ query }) => workspaceSymbols(workspace, query));
  connection.languages.semanticTokens.on(inScript(semanticTokens, { data: [] }));
  connection.onFoldingRanges(inScript(foldingRanges, null));
  connection.onDocumentColor(inScript(documentColors, []));
  connection.onColorPresentation(inScript((script, { color, range }) => colorPresentations(script, color, range), []));
  connection.onCodeAction(inScript((script, { range }) => quickFixes(script, range), null));

  connection.onRequest(
    "ssc/claims",
    async ({ uri }: TextDocumentIdentifier) => (await workspace.claim(uri))?.name ?? null,
  );
  connection.onRequest<Compiled, void>("ssc/compile", (textDocument: TextDocumentIdentifier) =>
    inScript(compile, { error: "This file is not a script that ssc can read." })({ textDocument }),
  );
}
