using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Tests.Proofs;

/// <summary>One small change to a machine, which keeps it bounded: a word or a target of one rule.</summary>
internal static class Mutations
{
    public static Machine Of(Machine machine, Random random)
    {
        var (state, symbol) = (random.Next(machine.StateCount), random.Next(machine.Alphabet.Count));
        if (machine is TwoWayMachine twoWay)
        {
            var row = twoWay.States[state];
            var rule = row.OnClass[symbol] is not { } old ? new(Word.Empty, Move.Right, state)
                : random.Next(4) == 0 ? old with { Target = random.Next(machine.StateCount) }
                : old with { Emit = Changed(old.Emit, random) };
            return new TwoWayMachine(machine.Alphabet, With(twoWay.States, state, row with { OnClass = With(row.OnClass, symbol, rule) }));
        }

        var streaming = (StreamingMachine)machine;
        var source = streaming.States[state];
        var changed = source.OnClass[symbol] is { } transition && random.Next(5) > 0
            ? source with { OnClass = With(source.OnClass, symbol, Changed(transition, random)) }
            : source with { AtEnd = new(Changed(source.AtEnd?.Emit ?? Word.Empty, random)) };
        return new StreamingMachine(machine.Alphabet, streaming.Registers, With(streaming.States, state, changed));
    }

    private static StreamingTransition Changed(StreamingTransition transition, Random random)
    {
        var assignments = transition.Update.Assignments;
        var index = random.Next(assignments.Count + 1);
        if (index == assignments.Count)
        {
            return transition with { Emit = Changed(transition.Emit, random) };
        }

        var assignment = assignments[index] with { Value = Changed(assignments[index].Value, random) };
        return transition with { Update = Substitution.Of(With(assignments, index, assignment)) };
    }

    /// <summary>Moves an item, drops one, or puts a letter in its place. Moving it often leaves the function as it was.</summary>
    private static Word Changed(Word word, Random random)
    {
        var items = word.Items.ToList();
        if (items.Count == 0)
        {
            return Word.Of(new LiteralItem("a"));
        }

        var index = random.Next(items.Count);
        var item = items[index];
        items.RemoveAt(index);
        switch (random.Next(items.Count == 0 ? 2 : 5))
        {
            case 0:
                break;
            case 1:
                items.Insert(index, new LiteralItem(item == new LiteralItem("a") ? "b" : "a"));
                break;
            default:
                items.Insert((index + 1 + random.Next(items.Count)) % (items.Count + 1), item);
                break;
        }

        return Word.Of(items);
    }

    private static EquatableArray<T> With<T>(EquatableArray<T> items, int index, T item) =>
        [.. items.Take(index), item, .. items.Skip(index + 1)];
}
