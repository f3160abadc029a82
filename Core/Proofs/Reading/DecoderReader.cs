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
            edges.AddRange(ReadEach(state, significant, text));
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

    /// <summary>
    /// Runs the decoder for each member of a cell. Those that end in one state, with outputs of one length, share an edge.
    /// </summary>
    private List<Edge> ReadEach(int state, Cell cell, SymbolWord text)
    {
        var run = new Run(this, state, [.. text.Select(symbols.TermOf)]);
        symbols.ChargeFor(cell.Set.Count, run.Calls);
        var groups = new Dictionary<(int Target, int Length), Group>();
        Group? group = null;
        foreach (var range in cell.Set.Ranges)
        {
            for (var character = range.First; character <= range.Last; character++)
            {
                var target = run.On(character);
                var isLikeTheLast = group?.Target == target && group.First.Length == run.Output.Count;
                if (!isLikeTheLast && !groups.TryGetValue((target, run.Output.Count), out group))
                {
                    symbols.Budget.Spend(10 * Cost.Entry);
                    groups[(target, run.Output.Count)] = group = new(target, [.. run.Output]);
                }

                group!.Add(character, run.Output);
            }
        }

        return [.. groups.Values.Select(EdgeOf)];

        Edge EdgeOf(Group alike) =>
            new(symbols.Cells.Of(alike.Members.ToSet())!, [[.. alike.First.Select((_, place) => SymbolAt(alike, place))]], alike.Target);

        Symbol SymbolAt(Group alike, int place) =>
            !alike.Varies[place] ? Symbol.Constant(alike.First[place])
            : !alike.Strays[place] ? Symbol.It
            : symbols.Add(new(character => OutputAt(character, place), symbols.Cells.Text) { Calls = run.Calls });

        int OutputAt(int character, int place)
        {
            run.On(character);
            return run.Output[place];
        }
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

    /// <summary>Runs over some terms for one character after another, each time from the first term whose value may have changed.</summary>
    private sealed class Run(DecoderReader reader, int start, Term[] terms)
    {
        // For each term: the character from which it or an earlier one may have another value, and the state and output after it.
        private readonly (int Until, int State, int Length)[] _after = new (int, int, int)[terms.Length];
        private int _last;

        public List<int> Output { get; } = [];

        /// <summary>For each character, on average.</summary>
        public int Calls { get; } = 2 + terms.SkipWhile(term => term.Grain > 1).Sum(term => 1 + term.Calls);

        /// <returns>The state at the end.</returns>
        public int On(int character)
        {
            var index = character < _last ? 0 : terms.Length;
            while (index > 0 && _after[index - 1].Until <= character)
            {
                index--;
            }

            var (until, state, length) = index == 0 ? (int.MaxValue, start, 0) : _after[index - 1];
            Output.RemoveRange(length, Output.Count - length);
            for (_last = character; index < terms.Length; index++)
            {
                var term = terms[index];
                state = reader.Step(state, term.Function(character), Output);
                until = Math.Min(until, term.Grain == 1 ? character + 1 : character - (character % term.Grain) + term.Grain);
                _after[index] = (until, state, Output.Count);
            }

            return state;
        }
    }

    private sealed record Group(int Target, int[] First)
    {
        public RangeList Members { get; } = new();

        /// <summary>For each place in the output, whether two members differ there.</summary>
        public bool[] Varies { get; } = new bool[First.Length];

        /// <summary>For each place in the output, whether some member has another character there than itself.</summary>
        public bool[] Strays { get; } = new bool[First.Length];

        public void Add(int character, List<int> output)
        {
            Members.Add(character, character);
            for (var place = 0; place < First.Length; place++)
            {
                Varies[place] |= output[place] != First[place];
                Strays[place] |= output[place] != character;
            }
        }
    }
}
