using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions.Frames;

/// <summary>A state of a <see cref="FrameMachine"/>. In its words, a <see cref="RegisterItem"/> reads one of its slots.</summary>
/// <param name="RegisterOfSlot">The register that each slot is kept in. No two are the same.</param>
internal sealed record Frame(
    string Name, EquatableArray<int> RegisterOfSlot, EquatableArray<FrameRule?> OnClass, FinalOutput? AtEnd, TextRange Origin = default)
{
    public int SlotCount => RegisterOfSlot.Count;

    public IEnumerable<FrameRule> Rules => Constructions.Rules.Of(OnClass);

    public Frame MapRules(Func<FrameRule, FrameRule?> replace) => this with { OnClass = Constructions.Rules.Map(OnClass, replace) };
}

/// <param name="Values">The value of each slot of the target.</param>
internal sealed record FrameRule(Word Emit, EquatableArray<Word> Values, int Target, TextRange Origin = default);
