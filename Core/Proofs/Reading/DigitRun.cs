using System.Numerics;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Proofs.Nets;
using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs.Reading;

/// <summary>Runs a decoder over a row of symbols, such as the digits of a character, for each character that they may come from.</summary>
internal sealed class DigitRun
{
    private readonly Func<int, int, List<int>, int> _step;
    private readonly int _start;
    private readonly SymbolTable _symbols;
    private readonly Term[] _terms;

    // What all the terms have in common, and so the results too.
    private readonly Term _shape;

    // For each term: the character from which it or an earlier one may have another value, and the state and output after it.
    private readonly (int Until, int State, int Length)[] _after;
    private readonly List<int> _output = [];
    private readonly Dictionary<(int Target, int Length), Group> _groups = [];
    private int _lastRun;

    public DigitRun(Func<int, int, List<int>, int> step, int start, SymbolWord text, SymbolTable symbols)
    {
        (_step, _start, _symbols, _terms) = (step, start, symbols, [.. text.Select(symbols.TermOf)]);
        _after = new (int, int, int)[_terms.Length];
        var varying = text.Where(symbol => symbol.Kind == SymbolKind.Term).Select(symbols.TermOf).ToList();
        var grain = (int)varying.Select(term => new BigInteger(term.Grain)).Aggregate(BigInteger.GreatestCommonDivisor);
        var period = varying.Max(term => term.Period);
        _shape = varying[0] with
        {
            Moved = symbols.Cells.Text,
            Root = null,
            Strays = null,
            Grain = grain,
            Period = varying.TrueForAll(term => period % term.Period == 0) ? period : int.MaxValue,
            Calls = 2 + _terms.SkipWhile(term => term.Grain > grain).Sum(term => 1 + term.Calls),
        };
    }

    /// <summary>The members that end in one state, with outputs of one length, share an edge.</summary>
    public List<Edge> EdgesOn(Cell cell)
    {
        foreach (var (first, last) in cell.Set.Ranges)
        {
            var endOfPeriod = (int)Math.Min(last, (long)first + _shape.Period);
            if (Sort(first, endOfPeriod) is { } only && endOfPeriod < last)
            {
                only.Members.Add(endOfPeriod + 1, last);
            }
            else if (endOfPeriod < last)
            {
                Sort(endOfPeriod + 1, last);
            }
        }

        return [.. _groups.Values.Select(EdgeOf)];
    }

    /// <summary>Puts each character of a range in its group, and gives that if it is the same for all.</summary>
    private Group? Sort(int first, int last)
    {
        _symbols.ChargeFor(1 + ((last - first) / _shape.Grain), _shape.Calls);
        Group? group = null;
        var lookUps = 0;
        for (var next = Term.EndOfBlock(first, _shape.Grain); first <= last; first = next, next += _shape.Grain)
        {
            var target = Run(first);
            if (group?.Target != target || group.First.Length != _output.Count)
            {
                _symbols.Budget.Spend(Cost.Entry);
                lookUps++;
                group = _groups.GetOrAdd((target, _output.Count), NewGroup);
            }

            group.Add(first, Math.Min(next - 1, last), _output);
        }

        return lookUps == 1 ? group : null;
    }

    private Group NewGroup((int Target, int Length) key)
    {
        _symbols.Budget.Spend(10 * Cost.Entry);
        return new(key.Target, [.. _output]);
    }

    /// <summary>Starts from the first term whose value may have changed since the last run.</summary>
    /// <returns>The state at the end.</returns>
    private int Run(int character)
    {
        var index = character < _lastRun ? 0 : _terms.Length;
        while (index > 0 && _after[index - 1].Until <= character)
        {
            index--;
        }

        var (until, state, length) = index == 0 ? (int.MaxValue, _start, 0) : _after[index - 1];
        _output.RemoveRange(length, _output.Count - length);
        for (_lastRun = character; index < _terms.Length; index++)
        {
            state = _step(state, _terms[index].Function(character), _output);
            until = until == character + 1 ? until : Math.Min(until, Term.EndOfBlock(character, _terms[index].Grain));
            _after[index] = (until, state, _output.Count);
        }

        return state;
    }

    private Edge EdgeOf(Group group)
    {
        return new(_symbols.Cells.Of(group.Members.ToSet())!, [[.. group.First.Select(SymbolAt)]], group.Target);

        Symbol SymbolAt(int first, int place) =>
            !group.Varies[place] ? Symbol.Constant(first)
            : !group.Strays[place] ? Symbol.It
            : _symbols.Add(_shape with { Function = character => OutputAt(character, place) });
    }

    private int OutputAt(int character, int place)
    {
        Run(character);
        return _output[place];
    }

    private sealed record Group(int Target, int[] First)
    {
        public RangeList Members { get; } = new();

        /// <summary>For each place in the output, whether two members differ there.</summary>
        public bool[] Varies { get; } = new bool[First.Length];

        /// <summary>For each place in the output, whether some member has another character there than itself.</summary>
        public bool[] Strays { get; } = new bool[First.Length];

        public void Add(int first, int last, List<int> output)
        {
            Members.Add(first, last);
            for (var place = 0; place < First.Length; place++)
            {
                Varies[place] |= output[place] != First[place];
                Strays[place] |= output[place] != first || first != last;
            }
        }
    }
}
