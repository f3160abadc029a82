using TransducerGen.Core;
using TransducerGen.Core.Machines;
using TransducerGen.Compiler.Planning;

namespace TransducerGen.Compiler.Emit;

/// <summary>Packs tables for the runtime's PackedNumbers. Each format is described by the runtime class that reads it.</summary>
internal sealed class TableEncoder
{
    private readonly List<byte> _bytes = [];

    private enum Source
    {
        Text,
        Character,
        CopiedRope,
        MovedRope,
        Nothing,
    }

    /// <summary>For a CharacterMap.</summary>
    public static string Alphabet(Alphabet alphabet)
    {
        var intervals = alphabet.Classes.SelectMany((set, index) => set.Ranges.Select(range => (Range: range, Class: index))).OrderBy(interval => interval.Range.First).ToList();
        var encoder = new TableEncoder();
        encoder.AddList(intervals, interval => encoder.Add(interval.Range.Last - interval.Range.First + 1));
        encoder.AddList(intervals, interval => encoder.Add(interval.Class));
        return encoder.ToString();
    }

    /// <summary>For a Domain.</summary>
    public static string Domain(StreamingMachine machine)
    {
        var encoder = new TableEncoder();
        encoder.AddRuns([.. machine.States.SelectMany(state => state.OnClass.Select(transition => transition?.Target + 1 ?? 0).Append(state.AtEnd is null ? 0 : 1))]);
        return encoder.ToString();
    }

    /// <summary>For a TableEngine. The form has a plain plan.</summary>
    public static string Machine(Form form)
    {
        var steps = new Numbering<Step>();
        List<int> rows = [.. form.Run.Nodes.SelectMany(node => RowOf(node, form.Run.Machine.Alphabet.Count, steps))];
        var texts = new Numbering<string>();
        var rest = new TableEncoder();
        rest.AddList(steps.Values, step =>
        {
            rest.AddList(step.Output, piece => rest.AddInstruction(new(0, piece, KeepsSource: true), texts));
            rest.AddList(step.RopeOperations, operation => rest.AddInstruction(operation, texts));
            rest.Add((int)step.Move + 1, step.Target + 1);
        });
        rest.AddRuns(form.Rejections.ExpectationOfState);
        rest.AddRuns(rows);

        var encoder = new TableEncoder();
        encoder.AddList(texts.Values, text => encoder.AddList(text.ToCharArray(), unit => encoder.Add(unit)));
        encoder._bytes.AddRange(rest._bytes);
        return encoder.ToString();
    }

    public override string ToString() => Convert.ToBase64String([.. _bytes]);

    private static int[] RowOf(Node node, int classCount, Numbering<Step> steps)
    {
        var row = new int[classCount + 2];
        foreach (var (classes, step) in node.Arms)
        {
            var number = NumberOf(step);
            foreach (var column in classes)
            {
                row[column] = number;
            }
        }

        (row[classCount], row[classCount + 1]) = (NumberOf(node.AtEnd), NumberOf(node.AtBegin));
        return row;

        int NumberOf(Step? step) => step is null ? 0 : steps.NumberOf(step) + 1;
    }

    private void AddInstruction(RopeOperation operation, Numbering<string> texts)
    {
        var (source, operand, digits) = operation.Added switch
        {
            TextPiece literal => (Source.Text, texts.NumberOf(literal.Text), 0),
            SlicePiece { Function: var function } => (Source.Character, (int)function.Function, function.Digits),
            RopePiece rope => (operation.KeepsSource ? Source.CopiedRope : Source.MovedRope, rope.Rope, 0),
            _ => (Source.Nothing, 0, 0),
        };
        Add((int)source, operation.Rope, operation.AtFront ? 1 : 0, operand, digits);
    }

    private void AddList<T>(IReadOnlyList<T> items, Action<T> addItem)
    {
        Add(items.Count);
        foreach (var item in items)
        {
            addItem(item);
        }
    }

    private void AddRuns(IReadOnlyList<int> values)
    {
        Add(values.Count);
        for (int start = 0, end = 0; start < values.Count; start = end)
        {
            while (end < values.Count && values[end] == values[start])
            {
                end++;
            }

            Add(values[start], end - start);
        }
    }

    private void Add(params ReadOnlySpan<int> numbers)
    {
        foreach (var number in numbers)
        {
            var rest = number;
            for (; rest >= 0x80; rest >>= 7)
            {
                _bytes.Add((byte)(rest | 0x80));
            }

            _bytes.Add((byte)rest);
        }
    }
}
