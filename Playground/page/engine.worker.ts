import { answerWith } from "./answering";
import { files } from "./examples";
import type { Engine } from "./protocol";

type Exports = Record<keyof Engine, (...values: unknown[]) => string> & { AddFile(name: string, text: string): void };
type Runtime = { getAssemblyExports(assembly: string): Promise<{ TransducerGen: { Playground: { Exports: Exports } } }> };

void answerWith(async () => {
    const loader: { dotnet: { create(): Promise<Runtime> } } = await import(new URL("dotnet/dotnet.js", import.meta.url).href);
    const runtime = await loader.dotnet.create();
    const engine = (await runtime.getAssemblyExports("TransducerGen.Playground")).TransducerGen.Playground.Exports;
    files.forEach((file) => engine.AddFile(file.name, file.text));
    return ({ method, values }) => JSON.parse(engine[method as keyof Engine](...values));
});
