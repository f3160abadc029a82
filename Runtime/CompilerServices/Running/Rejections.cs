namespace TransducerGen.CompilerServices;

/// <summary>Turns a rejection into an exception that says where it happened and what was expected.</summary>
/// <param name="expectations">What each state would have taken.</param>
/// <param name="domain">For a machine constructed from an <c>sst</c> definition, whose states are not the user's.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Rejections(string[] expectations, Domain? domain)
{
    /// <summary>The state that a cursor gets when a two-way run would never end.</summary>
    public const int EndlessRun = -1;

    private const int End = 0x110000;

    private readonly List<(int State, string Text, int[] Ranges)> _messages = [];
    private string? _stateNames;
    private (TwoWayDomain Domain, Rejections Rejections)? _asWritten;

    internal Domain? Domain { get; } = domain;

    /// <summary>Gives the names of the states, with a space between any two. There must be an expectation for each.</summary>
    public Rejections Naming(string states)
    {
        _stateNames = states;
        return this;
    }

    /// <summary>Adds the message of a rule.</summary>
    /// <param name="state">The rule's state.</param>
    /// <param name="text">The message.</param>
    /// <param name="ranges">
    /// The first and the last of each range of characters that the rule takes. 0x110000 is the end, and 0x110001 the start.
    /// </param>
    public Rejections Saying(int state, string text, params int[] ranges)
    {
        _messages.Add((state, text, ranges));
        return this;
    }

    /// <summary>
    /// For a machine constructed from a <c>twoway</c> definition: has that explain a rejection, where all the input is at hand.
    /// </summary>
    public Rejections RetracedBy(TwoWayDomain definition, Rejections rejections)
    {
        _asWritten = (definition, rejections);
        return this;
    }

    internal TransducerException Explain<TUnit>(ReadOnlySpan<TUnit> input, int position, int expectation)
    {
        if (_asWritten is var (definition, rejections) && definition.FindRejection(input) is var (head, state))
        {
            return rejections.Describe(input, head, state, offset: 0);
        }

        if (Domain is not null)
        {
            (position, expectation) = (0, 0);
            Domain.Follow(input, isLast: true, ref position, ref expectation);
        }

        return Describe(input, position, expectation, offset: 0);
    }

    internal TransducerException Describe<TUnit>(ReadOnlySpan<TUnit> input, int position, int expectation, long offset)
    {
        ref var first = ref MemoryMarshal.GetReference(input);
        var found = position < 0 ? "the start of the input" : "the end of the input";
        var value = position < 0 ? End + 1 : End;
        if ((uint)position < (uint)input.Length)
        {
            value = Character.At(ref first, position, input.Length).Value;
            found = value is >= ' ' and <= '~' ? $"'{(char)value}'" : FormattableString.Invariant($"U+{value:X4}");
        }

        var place = offset + Math.Max(position, 0);
        if (expectation == EndlessRun)
        {
            return TransducerException.At(place, "the transducer would run for ever");
        }

        var state = _stateNames is null ? "" : $" in state '{_stateNames.Split(' ')[expectation]}'";
        var own = _messages.Find(message => message.State == expectation && Takes(message.Ranges, value)).Text;
        return TransducerException.At(place, own ?? $"expected {expectations[expectation]}, but found {found}{state}");

        static bool Takes(int[] ranges, int value) =>
            Enumerable.Range(0, ranges.Length / 2).Any(pair => ranges[2 * pair] <= value && value <= ranges[(2 * pair) + 1]);
    }
}
