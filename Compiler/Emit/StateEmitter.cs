using TransducerGen.Compiler.Planning;
using TransducerGen.Core;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Emit;

/// <summary>Prints one node: the markers, the ASCII branches, and the branches that must decode.</summary>
internal sealed class StateEmitter(MethodContext method, int node)
{
    // Past these, a table beats comparisons in a row.
    private const int MaxTests = 6;
    private const int MaxRanges = 3;

    private readonly CodeWriter _code = method.Code;
    private readonly EngineContext _engine = method.Engine;
    private readonly StateBlock _block = method.Engine.Code.Blocks[node];

    private bool _jumpsToFallback;

    public static void Write(MethodContext method, int node) => new StateEmitter(method, node).Write();

    // The widest range is the likeliest, so it comes first.
    public static string Condition(string value, CodePointSet set) =>
        string.Join(" || ", set.Ranges.OrderByDescending(range => range.Last - range.First).Select(range => Condition(value, range)));

    private static string Condition(string value, CodePointRange range)
    {
        var (first, last) = (CSharpText.Value(range.First), CSharpText.Value(range.Last));
        return first == last ? $"{value} == {first}" : $"(uint)({value} - {first}) <= {last} - {first}";
    }

    private static IEnumerable<Branch> Tested(EquatableArray<Branch> branches) => branches.Take(branches.Count - 1);

    private void Write()
    {
        _code.Gap();
        _code.Label(_engine.Names.States[node]);
        WriteWhatIsHeld();
        WriteMarkers();
        WriteBranches();
        if (_block.Fallback is { } fallback)
        {
            if (_jumpsToFallback)
            {
                _code.Label(_engine.Names.Fallbacks[node]);
            }

            new StepEmitter(method, node, Head.Marker).Write(fallback.Step);
        }
    }

    private void WriteBranches()
    {
        // The loop takes a character above ASCII directly, unless the stops hold its first unit.
        var stopUnits = UnitEncoding.Both.Select(encoding => encoding.FirstUnitsAboveAscii(
            _block.Loop is { IsNarrow: false } loop ? encoding.StopsOf(loop) : CodePointSet.All)).ToList();
        var (loopTakesAll, loopTakesNone) =
            (stopUnits.All(units => units.IsEmpty), stopUnits.All(units => units == UnitEncoding.AllAboveAscii));
        var last = _block.Ascii[^1];
        var lastServesAll = (!_block.IsEnteredFromRight || (last.Exit == Exit.Loop && _block.Loop!.Move == Move.Left)) && last.Step is null
            && (last.Exit == Exit.Loop ? loopTakesAll : loopTakesNone && _block.Others is [var only] && only.Exit == last.Exit);
        if (_block.Ascii.Count > 1 || !lastServesAll)
        {
            method.Assign("int", "c", "Units.At(ref input, position)");
        }

        WriteAsciiTests();
        if (lastServesAll)
        {
            WriteLastBranch(last, Head.Ascii(last.Guard));
            return;
        }

        WriteIf("c < 0x80", last, Head.Ascii(last.Guard));
        if (_block.IsEnteredFromRight)
        {
            _code.Line("position = Character.StartOf(ref input, position, length);");
        }

        if (loopTakesAll)
        {
            _code.Line(method.GoToLoop(node));
            return;
        }

        if (!loopTakesNone)
        {
            var unit = _block.IsEnteredFromRight ? "Units.At(ref input, position)" : "c";
            _code.Line($"if (!{_engine.Stops(node)}.RangesHold({unit})) {method.GoToLoop(node)}");
        }

        WriteOtherBranches();
    }

    // Copies of a state differ in what their registers hold.
    private void WriteWhatIsHeld()
    {
        var pieces = new PieceEmitter(_engine, Head.Start);
        var held =
            _engine.Form.Run.Nodes[node].Held.Select(slice => $"{pieces.Offset(slice.Start)} to {pieces.Offset(slice.End)}").Distinct();
        if (string.Join(", ", held).Replace("cursor.Registers.", "") is not "" and var ranges)
        {
            _code.Line($"// Holds the input from {Excerpt.Of(ranges, 100)}.");
        }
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

            if (_block.Fallback is { TakesEnd: true })
            {
                _code.Line(Jump(Exit.Fallback));
            }
            else
            {
                steps.Write(run.Nodes[node].AtEnd);
            }
        }
    }

    private void WriteAsciiTests()
    {
        if (_block.Ascii.Count - 1 > MaxTests)
        {
            WriteSwitch(
                "c", Tested(_block.Ascii), branch => branch.Guard.CodePoints.Select(CSharpText.Value), branch => Head.Ascii(branch.Guard));
            return;
        }

        foreach (var branch in Tested(_block.Ascii))
        {
            var guard = branch.Guard;
            var condition = guard.Ranges.Count <= MaxRanges
                ? Condition("c", guard)
                : $"c < 0x80 && {_engine.UnitSet(guard)}.HoldsAscii(c)";
            WriteIf(condition, branch, Head.Ascii(guard));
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
                $"{_engine.Names.UseClasses()}.ClassOf(character.Value)",
                Tested(branches),
                branch => Enumerable.Range(0, classes.Count)
                    .Where(index => branch.Guard.Contains(classes[index].Max))
                    .Select(index => $"{index}"),
                _ => Head.Decoded);
        }

        WriteLastBranch(branches[^1], Head.Decoded);
    }

    private void WriteSwitch(
        string value, IEnumerable<Branch> branches, Func<Branch, IEnumerable<string>> casesOf, Func<Branch, Head> headOf)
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
        var note = condition == "c < 0x80" ? $" // {EngineContext.Spell(branch.Guard)}" : NoteOn(branch);
        if (branch.Step is null)
        {
            _code.Line($"if ({condition}) {Jump(branch.Exit)}{note}");
            return;
        }

        using (_code.Block($"if ({condition}){note}"))
        {
            // No other test has been passed over, so the next unit can go straight on to them.
            var isFirstOfLoop = branch == _block.Ascii[0] && branch.Guard == _block.Loop?.Passed && _engine.Code.Search?.Node != node;
            WriteBranch(branch, head, fallsThrough: isFirstOfLoop);
        }
    }

    // The fallback comes next, so there is no need to jump to it.
    private void WriteLastBranch(Branch branch, Head head)
    {
        if (branch.Exit != Exit.Fallback)
        {
            if (branch.Step is not null)
            {
                _code.Line($"// {EngineContext.Spell(branch.Guard)}");
            }

            WriteBranch(branch, head);
        }
    }

    private void WriteBranch(Branch branch, Head head, bool fallsThrough = false)
    {
        if (branch.Step is null)
        {
            _code.Line(Jump(branch.Exit));
        }
        else
        {
            new StepEmitter(method, node, head).Write(branch.Step, branch.Exit == Exit.Loop ? _block.Loop : null, fallsThrough);
        }
    }

    private string Jump(Exit exit)
    {
        _jumpsToFallback |= exit == Exit.Fallback;
        return exit switch
        {
            Exit.Fallback => $"goto {_engine.Names.Fallbacks[node]};",
            Exit.Loop => method.GoToLoop(node),
            _ => method.Reject(node),
        };
    }

    // Class numbers and code points say nothing to a reader.
    private static string NoteOn(Branch branch) => branch.Guard.Min < 128 ? "" : $" // {EngineContext.Spell(branch.Guard)}";
}
