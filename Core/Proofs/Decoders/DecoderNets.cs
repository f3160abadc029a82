using TransducerGen.Core.Machines;
using TransducerGen.Core.Proofs.Nets;
using TransducerGen.Core.Proofs.Symbols;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Proofs.Decoders;

/// <summary>
/// Writes a decoder as a net for a reader that tells only some classes of characters apart. The net gives a character of the right
/// class, and has one state for all those whose prospects have the same classes: a few dozen in place of a million.
/// </summary>
internal sealed class DecoderNets
{
    private readonly Decoder _decoder;
    private readonly SymbolTable _symbols;
    private readonly Alphabet _classes;
    private readonly int[] _classStarts;
    private readonly Dictionary<(int Phase, EquatableArray<(int Class, int Count)> Runs), int> _standIns = [];

    private DecoderNets(Decoder decoder, Net reader, SymbolTable symbols)
    {
        (_decoder, _symbols) = (decoder, symbols);
        var guards = reader.Edges.Select(edge => edge.Cell).Distinct().Select(cell => cell.Set.Intersect(CodePointSet.All));
        _classes = Alphabet.Separating(guards, symbols.Budget);
        _classStarts = [.. _classes.Classes.SelectMany(set => set.Ranges).Select(range => range.First).OrderBy(start => start)];
    }

    /// <param name="reader">It must emit nothing.</param>
    /// <param name="input">What the decoder may be given.</param>
    public static Net For(Net reader, Decoder decoder, Cell input, SymbolTable symbols) =>
        new DecoderNets(decoder, reader, symbols).Build(input);

    private Net Build(Cell input)
    {
        var cells = _symbols.Cells;
        var others = cells.Except(input, cells.Of(_decoder.Significant))!;
        var built = new NetBuilder<int>(_ => 0, _symbols.Budget);
        var output = new List<int>();
        var standInOf = new Dictionary<int, int>();
        built.StateOf(Decoder.Initial);
        foreach (var (source, state) in built.Visit())
        {
            foreach (var alike in _decoder.Significant.CodePoints.GroupBy(character => Step(state, character)))
            {
                built.Net.Add(source, new(cells.Of(CodePointSet.FromCodePoints(alike))!, [alike.Key.Word], alike.Key.Target));
            }

            var (word, target) = Step(state, Decoder.Other);
            built.Net.Add(source, new(others, [word], target));
            _decoder.Finish(state, output);
            built.Net.Add(source, new(cells.End, [TakeOutput()], Net.Accept));
        }

        return NetReduction.Reduce(built.Net, _symbols);

        (SymbolWord Word, int Target) Step(int state, int character)
        {
            _symbols.Budget.Spend(Cost.Entry);
            var next = standInOf.GetOrAdd(_decoder.Step(state, character, output), StandInFor);
            return (TakeOutput(), built.StateOf(next));
        }

        SymbolWord TakeOutput()
        {
            SymbolWord word = [.. output.Select(character => character == Decoder.Other ? Symbol.It : FirstOfClass(character))];
            output.Clear();
            return word;
        }
    }

    private Symbol FirstOfClass(int character) => Symbol.Constant(_classes.Classes[_classes.ClassOf(character)].Min);

    private int StandInFor(int state)
    {
        var (phase, ranges) = _decoder.Prospects(state);
        EquatableArray<(int, int)> runs = [.. ranges.SelectMany(RunsOfClasses)];
        _symbols.Budget.Spend(Cost.Entry + (2L * runs.Count));
        return _standIns.GetOrAdd((phase, runs), _ => state);
    }

    private IEnumerable<(int Class, int Count)> RunsOfClasses(CodePointRange range)
    {
        var found = Array.BinarySearch(_classStarts, range.First);
        for (var (first, next) = (range.First, found >= 0 ? found + 1 : ~found); first <= range.Last; next++)
        {
            var end = next < _classStarts.Length ? Math.Min(_classStarts[next], range.Last + 1) : range.Last + 1;
            yield return (_classes.ClassOf(first), end - first);
            first = end;
        }
    }
}
