using TransducerGen.Compiler.Planning;

namespace TransducerGen.Compiler.Emit;

/// <summary>Prints the class that runs one form. The JIT compiles it once for each encoding that is used.</summary>
internal sealed class EngineEmitter(CodeWriter code, EngineContext engine)
{
    private readonly CodeWriter _members = new();

    private string RunParameters =>
        $"(ref TUnit input, int length, ref TUnit output, int capacity, ref {engine.CursorType} cursor, ref Scratch<TUnit> scratch)";

    public void Write()
    {
        WriteRun();
        WriteSkipUnchanged();
        WriteHeldText();

        var name = engine.Names.EngineClass;
        using (code.Block($"internal sealed class {name}<TUnit> : Engine<TUnit, {engine.Names.RegistersType}>"))
        {
            code.Append(engine.Fields);
            code.Line($"internal static readonly {name}<TUnit> Instance = new {name}<TUnit>();");
            code.Gap();
            var isOnePass = CSharpText.Boolean(engine.Form.Run.IsOnePass);
            code.Line($"private {name}() : base({engine.Names.Rejections}, isOnePass: {isOnePass}) {{ }}");
            code.Gap();
            code.Append(_members);
        }
    }

    private void WriteRun()
    {
        var starts = engine.Code.PartStarts;
        if (starts.Count == 1)
        {
            WriteMethod("protected override Outcome Run", 0, engine.Code.Blocks.Count);
            return;
        }

        using (_members.Block("protected override Outcome Run" + RunParameters))
        using (_members.Block("while (true)"))
        {
            // The cursor counts states from 1, and 0 starts a run.
            _members.Line("Outcome outcome =");
            for (var part = 1; part <= starts.Count; part++)
            {
                var call = $"RunPart{part}(ref input, length, ref output, capacity, ref cursor, ref scratch)";
                _members.Line(part < starts.Count ? $"    cursor.State <= {starts[part]} ? {call} :" : $"    {call};");
            }

            _members.Line("if (outcome != Outcome.NextPart) return outcome;");
        }

        for (var part = 1; part <= starts.Count; part++)
        {
            var end = part < starts.Count ? starts[part] : engine.Code.Blocks.Count;
            WriteMethod($"private static Outcome RunPart{part}", starts[part - 1], end);
        }
    }

    private void WriteMethod(string heading, int firstNode, int endNode)
    {
        _members.Gap();
        _members.Line("[MethodImpl(MethodImplOptions.NoInlining)]");
        using (_members.Block(heading + RunParameters))
        using (_members.Block("unchecked"))
        {
            MethodEmitter.Write(_members, new(engine, firstNode, endNode));
        }
    }

    private void WriteSkipUnchanged()
    {
        var skip = engine.Code.Search is { StartsTheRun: true } search ? $"{SearchEmitter.Field(engine, search)}.Skip(ref input, length)"
            : engine.Code.Untouched is { } kept ? $"Runs.Skip(ref input, 0, length, {engine.UnitSet(kept.Complement())})"
            : null;
        if (skip is not null)
        {
            _members.Gap();
            _members.Line($"protected override int SkipUnchanged(ref TUnit input, int length) => {skip};");
        }
    }

    private void WriteHeldText()
    {
        var run = engine.Form.Run;
        var holders = Enumerable.Range(0, run.Nodes.Count).Where(node => !run.Nodes[node].Held.IsEmpty)
            .GroupBy(node => run.Nodes[node].Held)
            .ToList();
        if (holders.Count == 0)
        {
            return;
        }

        _members.Gap();
        using (_members.Block($"protected override void ListHeldText(ref {engine.CursorType} cursor, HeldText held)"))
        using (_members.Block("switch (cursor.State)"))
        {
            foreach (var nodes in holders)
            {
                _members.Line(string.Join(" ", nodes.Select(node => $"case {node + 1}:")));
                foreach (var slice in nodes.Key.Select(slice => $"{Offset(slice.Start)}, {Offset(slice.End)}").Distinct())
                {
                    _members.Line($"    held.Keep({slice});");
                }

                _members.Line("    break;");
            }
        }

        _members.Gap();
        using (_members.Block($"protected override void FollowHeldText(ref {engine.CursorType} cursor, HeldText held)"))
        {
            var offsets = Enumerable.Range(0, run.Variables.Count).Where(index => !run.Variables[index].IsCount);
            foreach (var variable in offsets.Select(engine.Variable))
            {
                _members.Line($"{variable} = held.Moved({variable});");
            }
        }

        string Offset(Place place) => place == Place.Here ? "cursor.Position" : engine.Variable(place.Index);
    }
}
