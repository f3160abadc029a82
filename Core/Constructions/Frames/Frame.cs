using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions.Frames;

/// <summary>A state of a <see cref="FrameMachine"/>. In its words, a <see cref="RegisterItem"/> reads one of its slots.</summary>
/// <param name="RegisterOfSlot">The register that each slot is kept in. No two are the same.</param>
internal sealed record Frame(
    string Name, EquatableArray<int> RegisterOfSlot, EquatableArray<FrameRule?> OnClass, FinalOutput? AtEnd, TextRange Origin = default)
{
    public int SlotCount => RegisterOfSlot.Count;

    public IEnumerable<FrameRule> Rules => Machines.Rules.Of(OnClass);

    /// <summary>Where the end rule reads each slot.</summary>
    public ILookup<int, Use> UsesAtEnd() => Use.AllIn(AtEnd?.Emit ?? Word.Empty, Use.Output).ToLookup(use => use.Slot);

    public Frame MapRules(Func<FrameRule, FrameRule?> replace) => this with { OnClass = Machines.Rules.Map(OnClass, replace) };
}

/// <param name="Values">The value of each slot of the target.</param>
internal sealed record FrameRule(Word Emit, EquatableArray<Word> Values, int Target, TextRange Origin = default)
{
    /// <summary>Where each slot of the source is read.</summary>
    public ILookup<int, Use> Uses() => Use.AllIn(Emit, Use.Output).Concat(Values.SelectMany(Use.AllIn)).ToLookup(use => use.Slot);
}

/// <summary>One read of <paramref name="Slot"/>: item <paramref name="Index"/> of <paramref name="Word"/>.</summary>
/// <param name="Into">The slot of the target that the word is the value of, or <see cref="Output"/>.</param>
internal readonly record struct Use(int Slot, Word Word, int Index, int Into)
{
    public const int Output = -1;

    public static IEnumerable<Use> AllIn(Word word, int into)
    {
        for (var index = 0; index < word.Items.Count; index++)
        {
            if (word.Items[index] is RegisterItem read)
            {
                yield return new(read.Register, word, index, into);
            }
        }
    }
}
