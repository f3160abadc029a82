using TransducerGen.Core.Patterns;
using TransducerGen.Core.Patterns.Lowering;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Proofs.Nets;
using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs.Passes;

/// <summary>Nets that emit nothing, and accept a text by whether a pattern matches anywhere in it.</summary>
internal static class PatternNets
{
    /// <param name="matches">Whether to accept the texts with a match, or those with none.</param>
    public static Net Accepting(RuleSet pattern, bool matches, SymbolTable symbols)
    {
        if (pattern.ReadsCodeUnits || pattern.Rules[0].Pattern.Descendants().Any(
            node => node is AtomicNode or PreviousMatchEndNode or BackReferenceNode or ConditionalNode))
        {
            throw new LimitExceededException("The pattern has no automaton.");
        }

        var nfa = NfaBuilder.Build(pattern.Rules, symbols.Budget);
        var contexts = new Contexts(nfa, symbols.Budget);
        var conditions = contexts.Conditions;
        var matchesHere = conditions.AcceptsFrom(nfa.Start);
        Cell[] cells = [.. nfa.Alphabet.Classes.Select(set => symbols.Cells.Of(set)!), symbols.Cells.End];

        // One match is enough, so its start can be guessed. To have none, every start must be followed.
        var built = new NetBuilder<Search>(_ => 0, symbols.Budget);
        built.StateOf(new(Contexts.Initial, Conditions.True, IsOpen: true));
        foreach (var (state, search) in built.Visit())
        {
            symbols.Budget.CheckStates(state);
            for (var symbol = 0; symbol < cells.Length; symbol++)
            {
                var step = contexts.Step(search.Context, symbol);
                foreach (var (condition, isOpen) in WaysOn(search))
                {
                    var rest = step.Advance(condition);
                    var isEnd = symbol == contexts.End;
                    if (rest != Conditions.False && !(isEnd && matches && isOpen))
                    {
                        var context = isEnd || (rest == Conditions.True && !isOpen) ? Contexts.Initial : step.NextContext;
                        var target = isEnd ? Net.Accept : built.StateOf(new(context, rest, isOpen));
                        built.Net.Add(state, new(cells[symbol], Edge.Silent, target));
                    }
                }
            }
        }

        return NetReduction.Reduce(built.Net, symbols);

        (int Condition, bool IsOpen)[] WaysOn(Search search) =>
            !search.IsOpen ? [(search.Condition, false)]
            : matches ? [(Conditions.True, true), (matchesHere, false)]
            : [(conditions.Except(search.Condition, matchesHere), true)];
    }

    /// <param name="Condition">What the rest of the text must meet.</param>
    /// <param name="IsOpen">Whether matches that start from here on still count.</param>
    private readonly record struct Search(int Context, int Condition, bool IsOpen);
}
