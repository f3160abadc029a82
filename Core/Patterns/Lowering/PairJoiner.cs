using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns.Lowering;

/// <summary>
/// Turns a machine that reads code units into an ordinary one, in which one rule does what two did for the halves of a pair.
/// That works wherever the halves stay side by side, or are both dropped.
/// </summary>
internal static class PairJoiner
{
    // These stand for the two halves while the rules are joined.
    private static readonly CharacterItem High = new(CharacterFunction.Identity, Digits: -1);
    private static readonly CharacterItem Low = new(CharacterFunction.Identity, Digits: -2);

    /// <exception cref="LimitExceededException">The machine is too large, or parts the halves of a pair.</exception>
    public static StreamingMachine Join(StreamingMachine machine, Budget budget)
    {
        var units = machine.Alphabet;
        var pairs = from highs in Parts(units, 0xD800, 0xDBFF) from lows in Parts(units, 0xDC00, 0xDFFF) select Pairs(highs, lows, budget);
        var alphabet = Alphabet.Separating([.. Parts(units, 0, char.MaxValue), .. pairs], budget);
        var classesOfUnits = alphabet.Classes.Select(set => CodePoints.ToText(set.Min).Select(unit => units.ClassOf(unit)).ToArray())
            .ToList();
        return new(alphabet, machine.Registers, [.. machine.States.Select(state => state with
        {
            OnClass = [.. classesOfUnits.Select(classes =>
                classes.Length == 1 ? state.OnClass[classes[0]] : Joined(state.OnClass[classes[0]]!, classes[1]))],
        })]);

        StreamingTransition Joined(StreamingTransition first, int lowClass)
        {
            var second = machine.States[first.Target].OnClass[lowClass]!;
            budget.Spend(100 * (1 + first.Update.Assignments.Count + second.Update.Assignments.Count));
            var assigned = first.Update.Assignments.Concat(second.Update.Assignments).Select(assignment => assignment.Register).Distinct();
            var update = Substitution.Of(assigned.Select(register => new Assignment(register, Whole(AfterFirst(second.Update[register])))));
            return second with { Emit = Whole(Word.Concat(Naming(first.Emit, High), AfterFirst(second.Emit))), Update = update };

            Word AfterFirst(Word word) => Naming(word, Low).Substitute(register => Naming(first.Update[register], High));
        }
    }

    public static LimitExceededException Parted() => new(
        "A one-pass machine reads whole characters, which is a fixed limit, and these rules can write one half of a surrogate pair apart "
        + "from the other. They run with SstBackend.Auto; for anything else, let them read code points.");

    private static IEnumerable<CodePointSet> Parts(Alphabet alphabet, int first, int last) =>
        alphabet.Classes.Select(set => set.Intersect(CodePointSet.Range(first, last))).Where(set => !set.IsEmpty);

    private static CodePointSet Pairs(CodePointSet highs, CodePointSet lows, Budget budget)
    {
        budget.Spend(8L * highs.Count * lows.Ranges.Count);
        return CodePointSet.FromRanges(
            from high in highs.CodePoints
            from low in lows.Ranges
            select new CodePointRange(char.ConvertToUtf32((char)high, (char)low.First), char.ConvertToUtf32((char)high, (char)low.Last)));
    }

    private static Word Naming(Word word, CharacterItem half) =>
        Word.Of(word.Items.Select(item => item is not CharacterItem ? item : item == CharacterItem.It ? half : throw Parted()));

    private static Word Whole(Word word)
    {
        var items = word.Items;
        var isWhole = items.Select((item, index) => (item == Low) == (index > 0 && items[index - 1] == High)).All(holds => holds);
        return isWhole && (items.Count == 0 || items[^1] != High)
            ? Word.Of(items.Where(item => item != Low).Select(item => item == High ? CharacterItem.It : item))
            : throw Parted();
    }
}
