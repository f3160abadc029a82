namespace TransducerGen.CompilerServices;

/// <summary>Turns a rejection into an exception that says where it happened and what was expected.</summary>
/// <param name="expectations">What each state would have taken.</param>
/// <param name="domain">For a machine constructed from an <c>sst</c> definition, whose states are not the user's.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Rejections(string[] expectations, Domain? domain)
{
    /// <summary>The state that a cursor gets when a two-way run would never end.</summary>
    public const int EndlessRun = -1;

    internal Domain? Domain { get; } = domain;

    internal TransducerException Explain<TUnit>(ReadOnlySpan<TUnit> input, int position, int expectation)
        where TUnit : unmanaged
    {
        if (Domain is not null)
        {
            (position, expectation) = (0, 0);
            Domain.Follow(input, isLast: true, ref position, ref expectation);
        }

        return Describe(input, position, expectation, offset: 0);
    }

    internal TransducerException Describe<TUnit>(ReadOnlySpan<TUnit> input, int position, int expectation, long offset)
        where TUnit : unmanaged
    {
        ref var first = ref MemoryMarshal.GetReference(input);
        var found = position < 0 ? "the start of the input" : "the end of the input";
        if ((uint)position < (uint)input.Length)
        {
            var value = Character.At(ref first, position, input.Length).Value;
            found = value is >= ' ' and <= '~' ? $"'{(char)value}'" : FormattableString.Invariant($"U+{value:X4}");
        }

        var place = offset + Math.Max(position, 0);
        var cause = expectation == EndlessRun ? "the transducer would run for ever" : $"expected {expectations[expectation]}, but found {found}";
        return TransducerException.At(place, cause);
    }
}
