using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;
using TransducerGen.Core.Unicode;
using TransducerGen.Generator.Planning;

namespace TransducerGen.Generator.Emit;

/// <summary>Prints a node's vector loop. It is entered on a character that it takes, so if it gets nowhere, the output is full.</summary>
internal sealed class LoopEmitter(MethodContext method, int node, CodePointSet stops)
{
    private const string Both = "ref input, position, length, ref output, written, capacity";

    private readonly CodeWriter _code = method.Code;
    private readonly EngineContext _engine = method.Engine;

    public static void Write(MethodContext method, int node, LoopPlan loop)
    {
        var stops = method.Engine.Encoding.StopsOf(loop);
        var emitter = new LoopEmitter(method, node, stops);
        method.Code.Gap();
        method.Code.Label(method.Engine.Names.Loops[node]);
        method.Code.Line($"// A run of {CSharpText.Comment(Excerpt.Of(SourceSpelling.OfSet(loop.Passed), 80))}{(loop.Move == Move.Left ? ", going left" : "")}.");
        if (loop is ScanLoop scan)
        {
            emitter.Write(scan);
        }
        else
        {
            emitter.Write((TableLoop)loop);
        }

        method.Code.Line(method.GoToBranches(node));
    }

    private void Write(ScanLoop loop)
    {
        var (set, goesLeft) = (_engine.UnitSet("Stops", stops), loop.Move == Move.Left);
        var few = !loop.IsNarrow && AreFew() ? "Few" : "";
        var filler = (loop.Step.Output is [TextPiece literal] ? literal : null)?.Text;
        var available = goesLeft ? "position + 1" : "length - position";
        if (!loop.Step.Output.IsEmpty)
        {
            available = $"Math.Min({available}, {(filler is not null && _engine.Encoding.LengthOf(filler) is > 1 and var each ? $"(capacity - written) / {each}" : "capacity - written")})";
        }

        method.Assign("int", "run", loop.Copies && !goesLeft ? $"Scan.Copy{few}({Both}, {set})" : $"Scan.Skip{(goesLeft ? "Left" : few)}(ref input, position, {available}, {set})");
        if (!loop.Step.Output.IsEmpty)
        {
            _code.Line($"if (run == 0) {MethodContext.Pause("NeedsRoom", node)}");
            _code.Line(
                filler is not null ? $"written = {new PieceEmitter(_engine, Head.Marker).PutRepeated(filler, "run")};"
                : goesLeft ? "written = Put.Reversed(ref output, written, ref input, position, run);"
                : "written += run;");
        }

        foreach (var (variable, value) in loop.Step.Counts)
        {
            _code.Line($"{_engine.Variable(variable)} += {(value.Constant == 1 ? "" : $"{value.Constant}L * ")}run;");
        }

        if (goesLeft)
        {
            method.CountSteps("run");
        }

        _code.Line(goesLeft ? "position -= run;" : "position += run;");
    }

    private void Write(TableLoop loop)
    {
        var replaced = string.Concat(loop.Replacements.Select(replacement => replacement.Character));
        var texts = loop.Replacements.Select(replacement => replacement.Text);
        var table = loop.KeepsLength
            ? _engine.Instance("Table", "Translation", $"{_engine.UnitSet("Stops", stops)}, {CSharpText.Literal(replaced)}, {CSharpText.Literal(string.Concat(texts))}")
            : _engine.Instance("Table", "Expansion", string.Join(", ", [
                _engine.UnitSet("Stops", stops.Union(CodePointSet.FromCodePoints(CodePoints.Of(replaced)))), .. texts.Prepend(replaced).Select(CSharpText.Literal)]));
        method.Assign("Progress", "progress", $"{table}.Apply({Both})");
        _code.Line($"if (progress.Position == position) {MethodContext.Pause("NeedsRoom", node)}");
        _code.Line("position = progress.Position;");
        _code.Line("written = progress.Written;");
    }

    private bool AreFew() => !stops.IsEmpty && stops.Max < 128 && stops.CodePoints.Select(stop => stop & 15).Distinct().Count() == stops.Count;
}
