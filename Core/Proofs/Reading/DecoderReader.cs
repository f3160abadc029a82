using TransducerGen.Core.Machines;
using TransducerGen.Core.Proofs.Decoders;
using TransducerGen.Core.Proofs.Nets;
using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs.Reading;

/// <summary>
/// A decoder as the second machine of a composition. It reads the digits of one character all at once, so that decoding what was
/// just encoded gives a term again, and needs no state for each character.
/// </summary>
/// <param name="scope">Null to read the whole text.</param>
internal sealed class DecoderReader(Decoder decoder, Scope? scope, SymbolTable symbols) : IReader
{
    private const int Outside = -1;

    private readonly Cell _significant = symbols.Cells.Of(decoder.Significant)!;
    private readonly Dictionary<(int, Cell, SymbolWord), List<Edge>> _reads = [];

    /// <summary>Whether to leave out the runs that reach a state that is not small, and so the inputs that need them.</summary>
    public bool KeepsToSmallStates { get; init; }

    /// <summary>Whether to take <c>it</c> itself for a character of no significance.</summary>
    public bool IgnoresInput { get; init; }

    public int Start => scope is null ? Decoder.Initial : Outside;

    public IReadOnlyList<int> Guesses => [Start];

    public int SlotCount(int state) => 0;

    public bool Confirms(int state, int guess) => state == guess ? true : throw new LimitExceededException(
        "A decoder is given text whose parts are put together in another order than they were read in, which proofs cannot follow.");

    public (IReadOnlyList<Edge> Edges, int Length) Read(int state, Cell cell, SymbolWord word, int index)
    {
        var symbol = word[index];
        if (state == Outside)
        {
            Edge edge = symbol == Symbol.Constant(Symbol.EndMark) ? new(cell, Edge.Silent, Net.Accept)
                : symbol == scope!.Open ? new(cell, [scope.Opening], Decoder.Initial)
                : new(cell, [[symbol]], Outside);
            return ([edge], 1);
        }

        SymbolWord text = symbol.Kind == SymbolKind.Constant ? [symbol] : StretchAt(word, index);
        symbols.Budget.Spend(1 + text.Count);
        return (_reads.GetOrAdd((state, cell, text), _ => Read(state, cell, text)), text.Count);
    }

    /// <summary>The text up to the end of the argument if that is in sight, and otherwise up to the next slot.</summary>
    private SymbolWord StretchAt(SymbolWord word, int index)
    {
        var end = index;
        while (end < word.Count && word[end].IsText && (end == index || scope is null || word[end - 1] != Scope.Close))
        {
            end++;
        }

        return [.. word.Skip(index).Take(end - index)];
    }

    private List<Edge> Read(int state, Cell cell, SymbolWord text)
    {
        var plain = (Cell?)cell;
        foreach (var term in text.Where(symbol => symbol.Kind == SymbolKind.Term && !(IgnoresInput && symbol == Symbol.It)))
        {
            plain = plain is null ? null : symbols.Where(plain, term, symbols.Cells.Complement(_significant)!);
        }

        List<Edge> edges = plain is null ? [] : [ReadPlain(state, plain, text)];
        if (symbols.Cells.Except(cell, plain) is { } significant)
        {
            edges.AddRange(new DigitRun(Step, state, text, symbols).EdgesOn(significant));
        }

        return KeepsToSmallStates ? [.. edges.Where(edge => edge.Target == Outside || decoder.IsSmall(edge.Target))] : edges;
    }

    /// <summary>On a cell where no term stands for a significant character.</summary>
    private Edge ReadPlain(int state, Cell cell, SymbolWord text)
    {
        var word = new List<Symbol>();
        var output = new List<int>();
        foreach (var symbol in text)
        {
            output.Clear();
            state = Step(state, symbol.Kind == SymbolKind.Constant ? symbol.Value : Decoder.Other, output);
            word.AddRange(output.Select(character => character == Decoder.Other ? symbol : Symbol.Constant(character)));
        }

        symbols.Budget.Spend(4 * Cost.Entry);
        return new(cell, [word.ToEquatableArray()], state);
    }

    private int Step(int state, int character, List<int> output)
    {
        if (character != (scope is null ? Symbol.EndMark : Scope.Close.Value))
        {
            return decoder.Step(state, character, output);
        }

        decoder.Finish(state, output);
        if (scope is { KeepsMarks: true })
        {
            output.Add(character);
        }

        return scope is null ? Net.Accept : Outside;
    }
}
