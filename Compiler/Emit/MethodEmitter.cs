namespace TransducerGen.Compiler.Emit;

/// <summary>Prints the body of a run method: the entry, each state with its loop, and then the search.</summary>
internal static class MethodEmitter
{
    public static void Write(CodeWriter target, MethodContext method)
    {
        var nodes = Enumerable.Range(method.FirstNode, method.EndNode - method.FirstNode).ToList();
        WriteEntry(method, nodes);
        foreach (var node in nodes)
        {
            method.Engine.Cancellation.ThrowIfCancellationRequested();
            StateEmitter.Write(method, node);
            if (method.Engine.Code.Blocks[node].Loop is { } loop && method.EnteredLoops.Contains(node))
            {
                LoopEmitter.Write(method, node, loop);
            }
        }

        if (method.Engine.Code.Search is { } search && method.EnteredLoops.Contains(search.Node))
        {
            SearchEmitter.Write(method, search);
        }

        target.Line("Compilation.KeepInMemory(ref length, ref capacity);");
        target.Line("int position = cursor.Position, written = cursor.Written;");
        foreach (var local in method.Locals)
        {
            target.Line(local);
        }

        target.Append(method.Code);
    }

    private static void WriteEntry(MethodContext method, List<int> nodes)
    {
        var (code, run) = (method.Code, method.Engine.Form.Run);
        using (code.Block("switch (cursor.State)"))
        {
            foreach (var node in nodes)
            {
                code.Line($"{(method.FirstNode > 0 && node == nodes[^1] ? "default" : $"case {node + 1}")}: {method.GoToBranches(node)}");
            }
        }

        if (method.FirstNode > 0)
        {
            return;
        }

        code.Gap();
        if (!run.IsOnePass)
        {
            code.Line("position = -1; // The begin marker.");
        }

        new StepEmitter(method, run.Start.Target, Head.Start).WriteUpdates(run.Start);
        code.Line(method.GoTo(run.Start, from: run.Start.Target));
    }
}
