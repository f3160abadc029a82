using TransducerGen.Core;
using TransducerGen.Core.Machines;

namespace TransducerGen.TestSupport;

/// <summary>Draws one SST for <see cref="RandomMachines"/>.</summary>
internal sealed class RandomStreamingMachine(Random random, MachineShape shape, double copyChance)
{
    private readonly int _registerCount = Math.Min(shape.MaxRegisters, random.Next(1, shape.MaxRegisters + 2));

    private readonly bool _total = shape.Total || random.Next(2) == 0;

    // Each class keeps the order of the states, and values only move to later registers: then nothing can cycle.
    private readonly bool _ordered = random.Next(5) < 3;

    public static StreamingMachine Draw(Random random, MachineShape shape, int maxStates, double copyChance) =>
        new RandomStreamingMachine(random, shape, copyChance).Draw(maxStates);

    private StreamingMachine Draw(int maxStates)
    {
        var targets = RandomMachines.FirstThat(
            maxStates,
            DrawTargets,
            targets => RandomMachines.IsConnected(targets[0].Length, state => targets.Select(ofClass => ofClass[state])));
        var stateCount = targets[0].Length;
        var states = Enumerable.Range(0, stateCount).Select(state => new StreamingState(
            $"S{state}",
            DrawTransitions(targets.Select(ofClass => ofClass[state])),
            _total || state == stateCount - 1 || random.Next(4) > 0 ? new(DrawFinalOutput()) : null));
        return new(shape.Alphabet, [.. Enumerable.Range(0, _registerCount).Select(register => new Register($"R{register}"))], [.. states]);
    }

    /// <summary>For each class the target of each state, or -1.</summary>
    private int[][] DrawTargets(int stateCount) => [.. shape.Alphabet.Classes.Select(_ =>
    {
        var targets = Enumerable.Range(0, stateCount).Select(_ => random.Next(stateCount));
        return (_ordered ? targets.Order() : targets).Select(target => _total || random.Next(10) > 0 ? target : -1).ToArray();
    })];

    private EquatableArray<StreamingTransition?> DrawTransitions(IEnumerable<int> targets)
    {
        // A state has few rules however large the alphabet, as in a definition that someone wrote.
        var rules = new Dictionary<(int Target, int Variant), StreamingTransition>();
        return [.. targets.Select(target => target < 0 ? null : RuleFor((target, random.Next(3))))];

        StreamingTransition RuleFor((int Target, int Variant) key) =>
            rules.TryGetValue(key, out var rule) ? rule : rules[key] = DrawTransition(key.Target);
    }

    private StreamingTransition DrawTransition(int target)
    {
        // The last word is the one emitted.
        var words = Enumerable.Range(0, _registerCount + 1).Select(_ => new List<Item>()).ToArray();
        for (var register = 0; register < _registerCount; register++)
        {
            var uses = random.NextDouble() < copyChance ? 2 : random.Next(copyChance > 0 ? 4 : 8) > 0 ? 1 : 0;
            for (var use = 0; use < uses; use++)
            {
                var stays = use == 0 && random.Next(2) == 0;
                Insert(words[stays ? register : random.Next(_ordered ? register : 0, words.Length)], new RegisterItem(register));
            }
        }

        foreach (var word in words)
        {
            AddText(word, onCharacter: true);
        }

        var update = Substitution.Of(words[..^1].Select((word, register) => new Assignment(register, Word.Of(word))));
        return new(Word.Of(words[^1]), update, target);
    }

    private Word DrawFinalOutput()
    {
        var word = new List<Item>();
        for (var register = 0; register < _registerCount; register++)
        {
            for (var uses = random.Next(12) switch { 0 => 2, < 8 => 1, _ => 0 }; uses > 0; uses--)
            {
                Insert(word, new RegisterItem(register));
            }
        }

        AddText(word, onCharacter: false);
        return Word.Of(word);
    }

    private void AddText(List<Item> word, bool onCharacter)
    {
        for (var count = random.Next(8) switch { < 3 => 0, < 7 => 1, _ => 2 }; count > 0; count--)
        {
            var place = random.Next(2) == 0 ? word.Count : random.Next(word.Count + 1);
            word.Insert(place, RandomMachines.DrawText(random, shape, onCharacter));
        }
    }

    private void Insert(List<Item> word, Item item) => word.Insert(random.Next(word.Count + 1), item);
}
