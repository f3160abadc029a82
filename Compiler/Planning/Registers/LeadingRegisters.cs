using TransducerGen.Core;
using TransducerGen.Core.Constructions.Frames;
using TransducerGen.Core.Machines;

namespace TransducerGen.Compiler.Planning;

/// <summary>
/// Finds registers that always come next in the output, and emits their text at once, so that they are the destination itself.
/// X leads in a state if every rule there starts its output with X, or emits nothing and starts a leading register with X,
/// and X is used for nothing else.
/// </summary>
internal sealed class LeadingRegisters
{
    // Each round frees the next register in line; more than a few in a row are rare.
    private const int MaxRounds = 4;

    private readonly StreamingMachine _machine;
    private readonly Liveness _liveness;
    private readonly Budget _budget;
    private readonly StreamingTransition[][] _rules;
    private readonly List<int>[] _leaders;

    private LeadingRegisters(StreamingMachine machine, Budget budget)
    {
        (_machine, _liveness, _budget) = (machine, Liveness.Of(machine, budget), budget);
        _rules = [.. machine.States.Select(state => state.OnClass.OfType<StreamingTransition>().Distinct().ToArray())];
        _leaders = [.. Enumerable.Range(0, machine.StateCount).Select(state => _liveness.LiveIn(state).ToList())];
    }

    /// <summary>An equivalent machine with the same states.</summary>
    public static StreamingMachine EmitEarly(StreamingMachine machine, Budget budget)
    {
        for (var round = 0; round < MaxRounds; round++)
        {
            var search = new LeadingRegisters(machine, budget);
            if (!search.Solve())
            {
                break;
            }

            machine = new(machine.Alphabet, machine.Registers, [.. machine.States.Select(search.Rewrite)]);
        }

        return machine;
    }

    private static bool StartsWith(Word word, int register) => word.Items is [RegisterItem first, ..] && first.Register == register;

    private bool Solve()
    {
        DropFalseLeaders();
        foreach (var leaders in _leaders.Where(leaders => leaders.Count > 1))
        {
            leaders.RemoveRange(1, leaders.Count - 1);
        }

        DropFalseLeaders();
        return _leaders.Any(leaders => leaders.Count > 0);
    }

    private void DropFalseLeaders()
    {
        for (var dropped = 1; dropped > 0;)
        {
            dropped = 0;
            for (var state = _machine.StateCount - 1; state >= 0; state--)
            {
                _budget.Spend(1 + (_leaders[state].Count * _rules[state].Length));
                var kept = _leaders[state].FindAll(register => Leads(state, register));
                dropped += _leaders[state].Count - kept.Count;
                _leaders[state] = kept;
            }
        }
    }

    private bool Leads(int state, int register) =>
        (_machine.States[state].AtEnd?.Emit is not { } final
            || (StartsWith(final, register) && final.Registers.Count(read => read == register) == 1))
        && _rules[state].All(rule => ComesFirst(rule, register) && Uses(rule, register) == 1);

    private bool ComesFirst(StreamingTransition rule, int register) => !rule.Emit.IsEmpty
        ? StartsWith(rule.Emit, register)
        : rule.Update.Assignments.Select(assignment => assignment.Register).Append(register)
            .Any(heir => StartsWith(rule.Update[heir], register) && _leaders[rule.Target].BinarySearch(heir) >= 0);

    private int Uses(StreamingTransition rule, int register) =>
        rule.Update.Assignments.Select(assignment => assignment.Register).Append(register).Distinct()
            .Where(heir => _liveness.IsLive(rule.Target, heir))
            .SelectMany(heir => rule.Update[heir].Registers).Concat(rule.Emit.Registers)
            .Count(read => read == register);

    private StreamingState Rewrite(StreamingState state, int index)
    {
        var rewritten = _rules[index].ToDictionary(rule => rule, rule => rule with
        {
            Emit = WithoutLeader(Word.Concat([rule.Emit, .. _leaders[rule.Target].Select(heir => rule.Update[heir])])),
        });
        return state with
        {
            OnClass = [.. state.OnClass.Select(rule => rule is null ? null : rewritten[rule])],
            AtEnd = state.AtEnd is { } final ? final with { Emit = WithoutLeader(final.Emit) } : null,
        };

        // Nothing reads a leader after this, so its updates are dead and may stay.
        Word WithoutLeader(Word word) => _leaders[index].Count > 0 ? Word.Of(word.Items.Skip(1)) : word;
    }
}
