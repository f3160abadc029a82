using TransducerGen.CompilerServices;

namespace TransducerGen;

/// <summary>
/// One match, as an evaluator sees it. Groups are numbered and named as in <c>Regex</c>, and each gives its last capture.
/// One that took no part in the match, or that the pattern lacks, is empty.
/// </summary>
public readonly ref struct TransducerMatch
{
    private readonly ReadOnlySpan<char> _input;

    // The start and the end of each group, from the whole match on.
    private readonly ReadOnlySpan<int> _notes;
    private readonly Evaluation _pattern;

    internal TransducerMatch(ReadOnlySpan<char> input, ReadOnlySpan<int> notes, Evaluation pattern)
    {
        _input = input;
        _notes = notes;
        _pattern = pattern;
    }

    /// <summary>Where the match starts in the input, in UTF-16 code units.</summary>
    public int Index => _notes[0];

    /// <summary>The text of the match.</summary>
    public ReadOnlySpan<char> Value => TextAt(0);

    /// <summary>The text of the group with a number.</summary>
    public ReadOnlySpan<char> this[int group] => TextAt(_pattern.PlaceOf(group));

    /// <summary>The text of the group with a name.</summary>
    public ReadOnlySpan<char> this[string name] => TextAt(_pattern.PlaceOf(name));

    /// <summary>Whether the group with a number took part in the match.</summary>
    public bool Success(int group) => HasCaptured(_pattern.PlaceOf(group));

    /// <summary>Whether the group with a name took part in the match.</summary>
    public bool Success(string name) => HasCaptured(_pattern.PlaceOf(name));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasCaptured(int place) => place >= 0 && _notes[2 * place] >= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<char> TextAt(int place) =>
        HasCaptured(place) ? _input.Slice(_notes[2 * place], _notes[(2 * place) + 1] - _notes[2 * place]) : default;
}
