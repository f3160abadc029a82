using TransducerGen.Compiler.Planning;
using TransducerGen.Core;
using TransducerGen.Core.Machines;

namespace TransducerGen.Compiler.Emit;

/// <summary>Packs a machine's tables. Each format is described by the runtime class that reads it.</summary>
internal sealed class MachineTables
{
    private const int HereSlot = 0, NextSlot = 1, FirstVariableSlot = 2;

    private readonly NumberPacker _packer = new();
    private readonly Numbering<Step> _steps = new();
    private readonly Numbering<string> _literals = new();

    private enum PieceKind
    {
        Literal,
        Repeat,
        Slice,
        KeptRope,
        MovedRope,
        Nothing,
    }

    /// <summary>For a CharacterMap.</summary>
    public static string Alphabet(Alphabet alphabet)
    {
        var ranges = alphabet.Classes.SelectMany((set, index) => set.Ranges.Select(range => (Range: range, Class: index)));
        var intervals = ranges.OrderBy(interval => interval.Range.First).ToList();
        var packer = new NumberPacker();
        packer.AddList(intervals, interval => packer.Add(interval.Range.Last - interval.Range.First + 1));
        packer.AddList(intervals, interval => packer.Add(interval.Class));
        return packer.ToString();
    }

    /// <summary>For a Domain.</summary>
    public static string Domain(StreamingMachine machine)
    {
        var rows = machine.States.Select(state => state.OnClass.Select(rule => rule?.Target + 1 ?? 0).Append(state.AtEnd is null ? 0 : 1));
        var packer = new NumberPacker();
        packer.AddRuns([.. rows.SelectMany(row => row)]);
        return packer.ToString();
    }

    /// <summary>For a TableMachine. A run starts in the first node with every variable 0, as the plan's first step has it.</summary>
    public static string Of(Form form)
    {
        var tables = new MachineTables();
        tables.AddAllButLiterals(form);

        var packer = new NumberPacker();
        packer.AddList(tables._literals.Values, text => packer.AddList(text.ToCharArray(), unit => packer.Add(unit)));
        packer.Append(tables._packer);
        return packer.ToString();
    }

    private static int SlotOf(Place place) => place.Kind switch
    {
        PlaceKind.Variable => FirstVariableSlot + place.Index,
        PlaceKind.Here => HereSlot,
        _ => NextSlot,
    };

    private void AddAllButLiterals(Form form)
    {
        var nodes = form.Run.Nodes;
        List<int> rows = [.. nodes.SelectMany(node => RowOf(node, form.Run.Machine.Alphabet.Count))];
        _packer.AddList(_steps.Values, AddStep);
        _packer.AddRuns([.. nodes.Select(node => form.Rejections.ExpectationOfState[node.State])]);
        _packer.AddList(nodes, node => AddNumbers(node.Held.SelectMany(slice => new[] { SlotOf(slice.Start), SlotOf(slice.End) })));
        _packer.AddRuns(rows);
    }

    // A column for each class, for the end, for the begin marker, and one that the runtime keeps for itself.
    private int[] RowOf(Node node, int classCount)
    {
        var row = new int[classCount + 3];
        foreach (var (classes, step) in node.Arms)
        {
            var entry = EntryOf(step);
            foreach (var column in classes)
            {
                row[column] = entry;
            }
        }

        (row[classCount], row[classCount + 1]) = (EntryOf(node.AtEnd), EntryOf(node.AtBegin));
        return row;
    }

    // An odd entry holds the target and whether the character is copied. An even one numbers a step from 1.
    private int EntryOf(Step? step)
    {
        var copies = step?.Output == [SlicePiece.It];
        var updatesNothing = step is { RopeOperations.IsEmpty: true, Offsets.IsEmpty: true, Counts.IsEmpty: true };
        var onlyMoves = updatesNothing && step is { Move: Move.Right, Target: not Step.Accept };
        return step is null ? 0
            : onlyMoves && (copies || step.Output.IsEmpty) ? (4 * step.Target) + (copies ? 2 : 0) + 1
            : 2 * (_steps.NumberOf(step) + 1);
    }

    private void AddStep(Step step)
    {
        _packer.AddList(step.Output, piece => AddPiece(piece, keepsSource: true));
        _packer.AddList(step.RopeOperations, operation =>
        {
            _packer.Add(operation.Rope, operation.AtFront ? 1 : 0);
            AddPiece(operation.Added, operation.KeepsSource);
        });

        _packer.Add(step.Offsets.Count + step.Counts.Count);
        foreach (var (variable, value) in step.Offsets)
        {
            _packer.Add(FirstVariableSlot + variable, 0);
            AddNumbers([SlotOf(value)]);
        }

        foreach (var (variable, value) in step.Counts)
        {
            _packer.Add(FirstVariableSlot + variable);
            AddSum(value);
        }

        _packer.Add((int)step.Move + 1, step.Target + 1);
    }

    private void AddPiece(Piece? piece, bool keepsSource)
    {
        switch (piece)
        {
            case TextPiece literal:
                _packer.Add((int)PieceKind.Literal, _literals.NumberOf(literal.Text));
                break;
            case RepeatPiece repeat:
                _packer.Add((int)PieceKind.Repeat, _literals.NumberOf(repeat.Text));
                AddSum(repeat.Times);
                break;
            case SlicePiece { Function: var function } slice:
                _packer.Add((int)PieceKind.Slice, (int)function.Function, function.Digits, SlotOf(slice.Start), SlotOf(slice.End));
                break;
            case RopePiece rope:
                _packer.Add((int)(keepsSource ? PieceKind.KeptRope : PieceKind.MovedRope), rope.Rope);
                break;
            default:
                _packer.Add((int)PieceKind.Nothing);
                break;
        }
    }

    private void AddSum(Count count)
    {
        _packer.Add(count.Constant);
        AddNumbers(count.Variables.Select(variable => FirstVariableSlot + variable));
    }

    private void AddNumbers(IEnumerable<int> numbers) => _packer.AddList(numbers.ToList(), number => _packer.Add(number));
}
