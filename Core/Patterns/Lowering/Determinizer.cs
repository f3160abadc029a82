using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns.Parsing;

namespace TransducerGen.Core.Patterns.Lowering;

/// <summary>Finds the lists of threads that can arise, and the transitions between them.</summary>
internal sealed class Determinizer
{
    private readonly Contexts _contexts;
    private readonly ThreadPruner _pruner;
    private readonly HeldText _text;
    private readonly Numbering<Configuration> _configurations = new();

    private Determinizer(Nfa nfa, IReadOnlyList<ParsedRule> rules, Word unmatched, Budget budget)
    {
        _contexts = new(nfa, budget);
        _pruner = new(_contexts);
        _text = new(nfa, rules, unmatched, budget);
    }

    private IEnumerable<int> Classes => Enumerable.Range(0, _contexts.Nfa.Alphabet.Count);

    public static DraftMachine Run(Nfa nfa, IReadOnlyList<ParsedRule> rules, Word unmatched, Budget budget) =>
        new Determinizer(nfa, rules, unmatched, budget).Run();

    private DraftMachine Run()
    {
        var nfa = _contexts.Nfa;
        NumberOf(new(Contexts.Initial, [new(nfa.Start, Conditions.True)], []));
        var states = new List<DraftState>();
        while (states.Count < _configurations.Count)
        {
            states.Add(Explore(_configurations[states.Count]));
        }

        return new(states, _text.Holders, _text.MatchingRules);
    }

    private int NumberOf(Configuration configuration)
    {
        var state = _configurations.NumberOf(configuration);
        _contexts.Budget.CheckStates(_configurations.Count);
        return state;
    }

    private DraftState Explore(Configuration from)
    {
        var ranges = HeldText.OutputRanges(from);

        // Most classes do the same as another, and their words are built once.
        var outcomes = new Numbering<(int Context, EquatableArray<Successor> Successors)>();
        int[] transitionOfClass = [.. Classes.Select(symbol => _contexts.Step(from.Context, symbol))
            .Select(step => outcomes.NumberOf((step.NextContext, Successors.Of(from.Threads, _contexts, step))))];
        var transitions = new List<DraftTransition>();
        foreach (var (context, candidates) in outcomes.Values)
        {
            var successors = _pruner.Prune(context, candidates);
            var (emit, assignments, sideBranches) = _text.Update(from, ranges, successors);
            var target = NumberOf(new(context, [.. successors.Select(successor => successor.Thread)], sideBranches));
            transitions.Add(new(emit, assignments, target));
        }

        var winner = Successors.Of(from.Threads, _contexts, _contexts.Step(from.Context, _contexts.End))[0];
        return new(from, transitions, transitionOfClass, _text.FinalOutput(from, ranges, winner));
    }
}
