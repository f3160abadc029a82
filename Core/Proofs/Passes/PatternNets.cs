using TransducerGen.Core.Patterns;
using TransducerGen.Core.Patterns.Lowering;
using TransducerGen.Core.Proofs.Nets;
using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs.Passes;

/// <summary>Nets that emit nothing, and accept a text by whether a pattern matches anywhere in it.</summary>
internal static class PatternNets
{
    /// <param name="pattern">If it reads code units, so does the net.</param>
    /// <param name="matches">Whether to accept the texts with a match, or those with none.</param>
    public static Net Accepting(RuleSet pattern, bool matches, SymbolTable symbols)
    {
        var nfa = NfaBuilder.Build(pattern.Rules, symbols.Budget);
        var contexts = new Contexts(nfa, symbols.Budget);
        var conditions = contexts.Conditions;
        Cell[] cells = [.. nfa.Alphabet.Classes.Select(set => symbols.Cells.Of(set)!), symbols.Cells.End];

        // One match is enough, so its start can be guessed. To have none, every start must be followed.
        var built = new NetBuilder<Search>(_ => 0, symbols.Budget);
        built.StateOf(new(Contexts.Initial, Conditions.True, nfa.Start));
        foreach (var (state, search) in built.Visit())
        {
            symbols.Budget.CheckStates(state);
            for (var symbol = 0; symbol < cells.Length; symbol++)
            {
                var step = contexts.Step(search.Context, symbol);
                foreach (var (condition, start) in WaysOn(search))
                {
                    var rest = step.Advance(condition);
                    var isEnd = symbol == contexts.End;
                    if (rest != Conditions.False && !(isEnd && matches && start is not null))
                    {
                        var context = isEnd || (rest == Conditions.True && start is null) ? Contexts.Initial : step.NextContext;
                        var target = isEnd ? Net.Accept : built.StateOf(new(context, rest, start));
                        built.Net.Add(state, new(cells[symbol], Edge.Silent, target));
                    }
                }
            }
        }

        return NetReduction.Reduce(built.Net, symbols);

        (int Condition, int? Start)[] WaysOn(Search search) =>
            search.Start is not { } start ? [(search.Condition, null)]
            : matches ? [(Conditions.True, nfa.StartAfter(start)), (conditions.AcceptsFrom(start), null)]
            : [(conditions.Except(search.Condition, conditions.AcceptsFrom(start)), nfa.StartAfter(start))];
    }

    /// <param name="Condition">What the rest of the text must meet.</param>
    /// <param name="Start">The node at which a match would start here; null once no later match counts.</param>
    private readonly record struct Search(int Context, int Condition, int? Start);
}
