using TransducerGen.Core.Patterns.Parsing;

namespace TransducerGen.Core.Patterns.Lowering;

/// <summary>Searches for a text that meets a condition, until its allowance is spent.</summary>
internal sealed class ConditionSearch(Contexts contexts)
{
    private const int Allowance = 500_000;
    private const int MaxSearchSize = 2_000;

    private readonly Dictionary<(int Context, int Condition), bool> _possible = [];
    private long _symbolsTried;

    public bool IsSpent => contexts.Conditions.Operations + (_symbolsTried / 4) > Allowance;

    /// <summary>Whether a rule is proven to match at the start of no text.</summary>
    /// <exception cref="LimitExceededException">Its automaton is too large.</exception>
    public static bool NeverMatchesAtStart(ParsedRule rule, Budget budget)
    {
        var contexts = new Contexts(NfaBuilder.Build([rule], budget), budget);
        return !new ConditionSearch(contexts).IsPossible(Contexts.Initial, contexts.Conditions.AcceptsFrom(contexts.Nfa.Start));
    }

    /// <summary>False is a proof; true may be for want of one.</summary>
    public bool IsPossible(int context, int condition)
    {
        if (Known((context, condition)) is { } known)
        {
            return known;
        }

        var cameFrom = new Dictionary<(int, int), (int, int)?> { [(context, condition)] = null };
        var open = new Stack<(int Context, int Condition)>(cameFrom.Keys);
        while (open.Count > 0)
        {
            var current = open.Pop();
            var found = IsSpent
                || cameFrom.Count > MaxSearchSize
                || contexts.Step(current.Context, contexts.End).Advance(current.Condition) == Conditions.True;
            for (var symbol = 0; symbol < contexts.End && !found; symbol++, _symbolsTried++)
            {
                var step = contexts.Step(current.Context, symbol);
                var next = (step.NextContext, step.Advance(current.Condition));
                var answer = Known(next);
                found = answer == true;
                if (answer is null && !cameFrom.ContainsKey(next))
                {
                    cameFrom[next] = current;
                    open.Push(next);
                }
            }

            if (found)
            {
                for ((int, int)? onPath = current; onPath is { } key; onPath = cameFrom[key])
                {
                    _possible[key] = true;
                }

                return true;
            }
        }

        foreach (var key in cameFrom.Keys)
        {
            _possible[key] = false;
        }

        return false;
    }

    private bool? Known((int Context, int Condition) key) =>
        key.Condition is Conditions.False or Conditions.True
            ? key.Condition == Conditions.True
            : _possible.TryGetValue(key, out var possible) ? possible : null;
}
