using TransducerGen.Core;
using TransducerGen.Core.Syntax;
using TransducerGen.Core.Unicode;
using TransducerGen.Generator.Planning;

namespace TransducerGen.Generator.Emit;

/// <summary>Prints one node: the markers, the ASCII branches, and the branches that must decode.</summary>
internal sealed class StateEmitter(MethodContext method, int node)
{
    // Past these, a table beats comparisons in a row.
    private const int MaxTests = 6;
    private const int MaxRanges = 3;

    private readonly CodeWriter _code = method.Code;
    private readonly EngineContext _engine = method.Engine;
    private readonly StateBlock _block = method.Engine.Code.Blocks[node];

    public static void Write(MethodContext method, int node) => new StateEmitter(method, node).Write();

    private static string Condition(string value, CodePointSet set) => string.Join(" || ", set.Ranges.Select(range => (range.Last - range.First) switch
    {
        0 => $"{value} == {CSharpText.Value(range.First)}",
        _ => $"(uint)({value} - {CSharpText.Value(range.First)}) <= {CSharpText.Value(range.Last)} - {CSharpText.Value(range.First)}",
    }));

    private static IEnumerable<Branch> Tested(EquatableArray<Branch> branches) => branches.Take(branches.Count - 1);

    private void Write()
    {
        _code.Gap();
        _code.Label(_engine.Names.States[node]);
        WriteMarkers();

        // The loop takes a character above ASCII directly, unless the stops hold its first unit.
        var stops = _block.Loop is { IsNarrow: false } loop ? _engine.Encoding.StopsOf(loop) : CodePointSet.All;
        var stopUnits = _engine.Encoding.FirstUnitsAboveAscii(stops);
        var last = _block.Ascii[^1];
        var lastServesAll = (!_block.IsEnteredFromRight || (last.EntersLoop && _block.Loop!.Move == Core.Machines.Move.Left))
            && last.Step is null && (last.EntersLoop ? stopUnits.IsEmpty : stopUnits == UnitEncoding.AllAboveAscii && _block.Others is [{ Step: null }]);
        if (_block.Ascii.Count > 1 || !lastServesAll)
        {
            method.Assign("int", "c", "Units.At(ref input, position)");
        }

        WriteAsciiTests();
        if (lastServesAll)
        {
            WriteBranch(last, Head.Ascii(last.Guard));
            return;
        }

        WriteIf("c < 0x80", last, Head.Ascii(last.Guard));
        if (_block.IsEnteredFromRight)
        {
            _code.Line("position = Character.StartOf(ref input, position, length);");
        }

        if (stopUnits.IsEmpty)
        {
            _code.Line(method.GoToLoop(node));
            return;
        }

        if (stopUnits != UnitEncoding.AllAboveAscii)
        {
            var unit = _block.IsEnteredFromRight ? "Units.At(ref input, position)" : "c";
            _code.Line($"if (!{_engine.UnitSet("Stops", stops)}.RangesHold({unit})) {method.GoToLoop(node)}");
        }

        WriteOtherBranches();
    }

    private void WriteMarkers()
    {
        var (run, steps) = (_engine.Form.Run, new StepEmitter(method, node, Head.Marker));
        using (_code.Block(run.IsOnePass ? "if (position >= length)" : "if ((uint)position >= (uint)length)"))
        {
            if (run.IsOnePass)
            {
                _code.Line($"if (cursor.MoreInput) {MethodContext.Pause("NeedsInput", node)}");
            }
            else if (run.Nodes[node].AtBegin != run.Nodes[node].AtEnd)
            {
                using (_code.Block("if (position < 0)"))
                {
                    steps.Write(run.Nodes[node].AtBegin);
                }
            }

            steps.Write(run.Nodes[node].AtEnd);
        }
    }

    private void WriteAsciiTests()
    {
        if (_block.Ascii.Count - 1 > MaxTests)
        {
            WriteSwitch("c", Tested(_block.Ascii), branch => branch.Guard.CodePoints.Select(CSharpText.Value), branch => Head.Ascii(branch.Guard));
            return;
        }

        foreach (var branch in Tested(_block.Ascii))
        {
            var guard = branch.Guard;
            WriteIf(guard.Ranges.Count <= MaxRanges ? Condition("c", guard) : $"c < 0x80 && {_engine.UnitSet("Set", guard)}.HoldsAscii(c)", branch, Head.Ascii(guard));
        }
    }

    private void WriteOtherBranches()
    {
        var branches = _block.Others;
        if (branches is not [{ Step: null }])
        {
            method.Assign("Character", "character", "Character.At(ref input, position, length)");
        }

        if (branches.Count - 1 <= MaxTests && Tested(branches).All(branch => branch.Guard.Ranges.Count <= MaxRanges))
        {
            foreach (var branch in Tested(branches))
            {
                WriteIf(Condition("character.Value", branch.Guard), branch, Head.Decoded);
            }
        }
        else
        {
            var classes = _engine.Form.Run.Machine.Alphabet.Classes;
            WriteSwitch(
                $"{_engine.Classes()}.ClassOf(character.Value)",
                Tested(branches),
                branch => Enumerable.Range(0, classes.Count).Where(index => branch.Guard.Contains(classes[index].Max)).Select(index => $"{index}"),
                _ => Head.Decoded);
        }

        WriteBranch(branches[^1], Head.Decoded);
    }

    private void WriteSwitch(string value, IEnumerable<Branch> branches, Func<Branch, IEnumerable<string>> casesOf, Func<Branch, Head> headOf)
    {
        using (_code.Block($"switch ({value})"))
        {
            foreach (var branch in branches)
            {
                _code.Line(string.Join(" ", casesOf(branch).Select(label => $"case {label}:")) + NoteOn(branch));
                using (_code.Indent())
                {
                    WriteBranch(branch, headOf(branch));
                }
            }
        }
    }

    private void WriteIf(string condition, Branch branch, Head head)
    {
        if (branch.Step is null)
        {
            _code.Line($"if ({condition}) {(branch.EntersLoop ? method.GoToLoop(node) : method.Reject(node))}");
            return;
        }

        using (_code.Block($"if ({condition})"))
        {
            WriteBranch(branch, head);
        }
    }

    private void WriteBranch(Branch branch, Head head)
    {
        if (branch is { Step: null, EntersLoop: true })
        {
            _code.Line(method.GoToLoop(node));
        }
        else
        {
            new StepEmitter(method, node, head).Write(branch.Step, branch.EntersLoop ? _block.Loop : null);
        }
    }

    // Class numbers say nothing to a reader.
    private static string NoteOn(Branch branch) =>
        branch.Guard.Min < 128 ? "" : $" // {CSharpText.Comment(Excerpt.Of(SourceSpelling.OfSet(branch.Guard), 60))}";
}
