import { window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

/** @type {LanguageClient | undefined} */
let client;

/** @param {import("vscode").ExtensionContext} context */
export function activate(context) {
  // The files that a definition is likely to import. The server reads others again when any file is saved.
  const imports = workspace.createFileSystemWatcher("**/*.{sst,tsv,tab,txt}");

  // One restart waits for the one before, so that no server is left running.
  let restarted = start(imports);
  const restart = () => (restarted = restarted.then(deactivate).then(() => start(imports)));
  context.subscriptions.push(
    imports,
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("transducergen.server") && restart()),
  );
  return restarted;
}

export async function deactivate() {
  const running = client?.isRunning() ? client : undefined;
  client = undefined;
  await running?.dispose();
}

/** @param {import("vscode").FileSystemWatcher} imports */
async function start(imports) {
  if (!workspace.isTrusted) {
    return;
  }

  const [command, ...args] = workspace.getConfiguration("transducergen").get("server", ["transducergen", "lsp"]);
  const options = { documentSelector: [{ language: "sst" }], synchronize: { fileEvents: imports } };
  client = new LanguageClient("transducergen", "TransducerGen", { command, args }, options);
  try {
    await client.start();
  } catch {
    void window.showErrorMessage(`Cannot start '${command}'. Install the TransducerGen.Cli tool, or set transducergen.server.`);
  }
}
