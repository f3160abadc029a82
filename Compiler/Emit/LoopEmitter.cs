using TransducerGen.Compiler.Planning;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Emit;

/// <summary>
/// Prints a node's vector loop. Unless it starts blind, it is entered on a character that it takes, so getting nowhere means no room.
/// </summary>
internal sealed class LoopEmitter(MethodContext method, int node)
{
    private const string Both = "ref input, position, length, ref output, written, capacity";

    private readonly CodeWriter _code = method.Code;
    private readonly EngineContext _engine = method.Engine;

    public static void Write(MethodContext method, int node, LoopPlan loop)
    {
        var emitter = new LoopEmitter(method, node);
        method.Code.Gap();
        method.Code.Label(method.Engine.Names.Loops[node]);
        method.Code.Line($"// A run of {EngineContext.Spell(loop.Passed)}{(loop.Move == Move.Left ? ", going left" : "")}.");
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
        var goesLeft = loop.Move == Move.Left;
        var filler = (loop.Step.Output is [TextPiece literal] ? literal : null)?.Text;
        method.AssignRun(Measure(loop, filler));
        if (!loop.Step.Output.IsEmpty)
        {
            // Four units hold any character.
            _code.Line($"if (run == 0{(loop.StartsBlind ? " && capacity - written < 4" : "")}) {MethodContext.Pause("NeedsRoom", node)}");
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

    private string Measure(ScanLoop loop, string? filler)
    {
        var (goesLeft, skip) = (loop.Move == Move.Left, loop.Move == Move.Left ? "SkipLeft" : "Skip");
        if (loop.SuitsMarks && _engine.Code.Marked.ToList().IndexOf(loop.Passed) is >= 0 and var row)
        {
            var sets = _engine.Code.Marked.Select(passed => _engine.Stops(FirstNodeThatScans(passed)));
            var rows = _engine.Instance("MarkedStops", "StopSets", string.Join(", ", sets));
            var call = loop.Copies ? $"Copy({Both}" : $"{skip}(ref input, position, length";
            return $"{(goesLeft || loop.Passed.Contains(' ') ? "" : OfShortWord(loop))}Scan.{call}, {rows}, row: {row}, ref cursor.Marks)";
        }

        if (_engine.Code.UsesWindow(node))
        {
            var stops = _engine.FewStops(loop.Passed.Complement());
            method.Locals.Add("Window window = default(Window);");
            var call = loop.Copies ? $"Copy({Both}" : "Skip(ref input, position, length";
            var set = FirstNodeThatScans(loop.Passed);
            return $"window.{call}, {stops}Low, {stops}High, set: {set}, reuse: {CSharpText.Boolean(loop.ReusesWindow)})";
        }

        if (loop.Copies && !goesLeft)
        {
            return $"Runs.Copy({Both}, {_engine.Stops(node)})";
        }

        // Here any text is written after the scan, so the scan must end where the room does.
        var limit = goesLeft ? "position + 1" : "length - position";
        var room = filler is not null && EngineContext.LengthOf(filler) is not "1" and var each
            ? $"(capacity - written) / {each}"
            : "capacity - written";
        limit = loop.Step.Output.IsEmpty ? limit : $"Math.Min({limit}, {room})";
        var neverStops = UnitEncoding.Both.All(encoding => encoding.StopsOf(loop).IsEmpty);
        return neverStops ? limit : $"Runs.{skip}(ref input, position, {limit}, {_engine.Stops(node)})";
    }

    // A run that stops at a space is a word at most.
    private string OfShortWord(ScanLoop loop) => loop.Copies
        ? "length - position < 64 && length - position <= capacity - written "
            + $"? Runs.CopyWord(ref input, position, length, ref output, written, {_engine.Stops(node)}) : "
        : $"length - position < 64 ? Runs.SkipWord(ref input, position, length, {_engine.Stops(node)}) : ";

    private int FirstNodeThatScans(CodePointSet passed) =>
        _engine.Code.Blocks.ToList().FindIndex(block => block.Loop is ScanLoop { SuitsMarks: true } scan && scan.Passed == passed);

    private void Write(TableLoop loop)
    {
        var replaced = string.Concat(loop.Replacements.Select(replacement => replacement.Character));
        var texts = loop.Replacements.Select(replacement => replacement.Text);
        var name = _engine.Names.States[node] + "Replacements";
        var table = loop.KeepsLength
            ? _engine.Instance(
                name, "Translation", $"{_engine.Stops(node)}, {CSharpText.Literal(replaced)}, {CSharpText.Literal(string.Concat(texts))}")
            : _engine.Instance(name, "Expansion", string.Join(", ", [
                _engine.Stops(node, loop.Replaced), .. texts.Prepend(replaced).Select(CSharpText.Literal)]));
        method.Assign("Progress", "progress", $"{table}.Apply({Both})");
        _code.Line($"if (progress.Position == position) {MethodContext.Pause("NeedsRoom", node)}");
        _code.Line("position = progress.Position;");
        _code.Line("written = progress.Written;");
    }
}
