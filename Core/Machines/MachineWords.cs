using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Machines;

/// <summary>Reads and changes the words of a machine of either kind.</summary>
public static class MachineWords
{
    private const int WorkPerCell = 8;

    /// <summary>All that its rules emit.</summary>
    public static IEnumerable<Word> Words(this Machine machine) => (machine is StreamingMachine streaming
        ? streaming.States.SelectMany(state => state.OnClass.Select(rule => rule?.Emit).Append(state.AtEnd?.Emit))
        : ((TwoWayMachine)machine).States
            .SelectMany(state => state.OnClass.Concat([state.AtBegin, state.AtEnd]).Select(rule => rule?.Emit)))
        .OfType<Word>().Distinct(SameInstance<Word>.Comparer);

    /// <summary>The same machine over an alphabet that also tells some sets apart, with each word changed.</summary>
    /// <param name="change">
    /// Gets a word and a character of the class, or null on a marker. It may ask only which of the sets have it.
    /// </param>
    public static Machine Split(this Machine machine, IReadOnlyList<CodePointSet> sets, Budget budget, Func<Word, int?, Word> change)
    {
        var alphabet = Alphabet.Separating([.. machine.Alphabet.Classes, .. sets], budget);
        var bySets = Alphabet.Separating(sets, budget);
        budget.Spend((long)WorkPerCell * alphabet.Count * machine.StateCount);
        if (machine is StreamingMachine streaming)
        {
            EquatableArray<StreamingState> states = [.. streaming.States.Select(state => state with
            {
                OnClass = Row(state.OnClass, ChangeUpdate),
                AtEnd = state.AtEnd is { } final ? final with { Emit = change(final.Emit, null) } : null,
            })];
            return new StreamingMachine(alphabet, streaming.Registers, states) { Refusals = machine.Refusals };
        }

        EquatableArray<TwoWayState> rows = [.. ((TwoWayMachine)machine).States.Select(state => state with
        {
            AtBegin = ChangeEmit(state.AtBegin, null),
            OnClass = Row(state.OnClass, ChangeEmit),
            AtEnd = ChangeEmit(state.AtEnd, null),
        })];
        return new TwoWayMachine(alphabet, rows) { Refusals = machine.Refusals };

        TwoWayTransition? ChangeEmit(TwoWayTransition? rule, int? character) =>
            rule is null ? null : rule with { Emit = change(rule.Emit, character) };

        StreamingTransition? ChangeUpdate(StreamingTransition? rule, int? character) => rule is null ? null : rule with
        {
            Emit = change(rule.Emit, character),
            Update = Substitution.Of(
                rule.Update.Assignments.Select(assignment => assignment with { Value = change(assignment.Value, character) })),
        };

        // The classes of one rule still share one instance.
        EquatableArray<TRule?> Row<TRule>(EquatableArray<TRule?> onClass, Func<TRule?, int?, TRule?> changeRule)
            where TRule : class
        {
            var row = new TRule?[alphabet.Count];
            var byRule = Enumerable.Range(0, row.Length)
                .GroupBy(index => onClass[machine.Alphabet.ClassOf(Member(index))], SameInstance<TRule?>.Comparer);
            foreach (var classes in byRule)
            {
                var parts = classes.GroupBy(index => bySets.ClassOf(Member(index)));
                foreach (var alike in parts.GroupBy(part => changeRule(classes.Key, Member(part.First()))))
                {
                    alike.SelectMany(part => part).ToList().ForEach(index => row[index] = alike.Key);
                }
            }

            return [.. row];
        }

        int Member(int index) => alphabet.Classes[index].Min;
    }
}
