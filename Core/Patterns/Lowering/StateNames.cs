using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns.Lowering;

/// <summary>
/// Names each state of lowered rules after the shortest text that leads to it, such as <c>After4AsciiDigitHyphen</c>,
/// for those who read the generated code or a diagram.
/// </summary>
internal static class StateNames
{
    private const int MaxLength = 48;

    /// <param name="idle">The states with no match under way.</param>
    public static StreamingMachine Apply(StreamingMachine machine, ISet<int> idle)
    {
        var setNames = new Dictionary<EquatableArray<int>, string>();
        var paths = new Dictionary<int, Path?> { [0] = null };
        for (var waiting = new Queue<int>([0]); waiting.Count > 0;)
        {
            var state = waiting.Dequeue();
            var rules = machine.States[state].OnClass;
            var leadingOn = Enumerable.Range(0, rules.Count).Where(index => rules[index] is { } rule && !paths.ContainsKey(rule.Target));
            foreach (var classes in leadingOn.GroupBy(index => rules[index]!.Target).ToList())
            {
                var (before, word) = (idle.Contains(state) ? null : paths[state], WordFor([.. classes]));
                paths[classes.Key] = before?.Word == word ? before with { Times = before.Times + 1 } : new(before, word, Times: 1);
                waiting.Enqueue(classes.Key);
            }
        }

        var names = new UniqueNames(machine.Registers.Select(register => register.Name));
        return new(machine.Alphabet, machine.Registers,
            [.. machine.States.Select((state, index) => state with { Name = names.Take(NameOf(index)) })]);

        string NameOf(int state) => (idle.Contains(state), paths.TryGetValue(state, out var path) ? path : null) switch
        {
            (var isIdle, null) => isIdle ? "Idle" : "Start",
            (var isIdle, var known) => (isIdle ? "IdleAfter" : "After") + Spell(known),
        };

        string WordFor(EquatableArray<int> classes) =>
            setNames.TryGetValue(classes, out var name) ? name : setNames[classes] = WordOf(machine.Alphabet.UnionOf(classes));
    }

    // A letter stands for itself, in either case, so that the states inside a keyword spell it.
    private static string WordOf(CodePointSet set) =>
        set.Max is >= 'a' and <= 'z' && (set.Count == 1 || (set.Count == 2 && set.Min == set.Max - 0x20))
            ? CodePoints.ToText(set.Max)
            : SetNames.Of(set);

    // As much of its end as fits.
    private static string Spell(Path path)
    {
        var text = "";
        for (var step = path; step is not null && (text == "" || text.Length + step.Word.Length < MaxLength); step = step.Before)
        {
            var isDoubledLetter = step is { Word.Length: 1, Times: 2 };
            text = (step.Times == 1 ? "" : isDoubledLetter ? step.Word : FormattableString.Invariant($"{step.Times}")) + step.Word + text;
        }

        return char.IsLower(text[0]) ? "_" + text : text;
    }

    /// <summary>The text since the last idle state, last character first.</summary>
    private sealed record Path(Path? Before, string Word, int Times);
}
