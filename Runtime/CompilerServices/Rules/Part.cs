namespace TransducerGen.CompilerServices;

/// <summary>A part of a rule's replacement.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Part
{
    private byte[]? _utf8;

    /// <summary>Fixed text.</summary>
    public Part(string text) => Text = text;

    /// <summary>Captured text, under a function of each character.</summary>
    /// <param name="group">0 for the match, and else its place among the groups that a match notes, from 1.</param>
    /// <param name="mapping">The function.</param>
    /// <param name="digits">The least number of digits, for <c>hex</c> and <c>dec</c>.</param>
    public Part(int group, Mapping mapping = Mapping.Identity, int digits = 1) => (Group, Mapping, Digits) = (group, mapping, digits);

    /// <summary>A call, which needs <see cref="Rewriter.WithCalls"/>.</summary>
    public Part(Callee callee, params Part[] argument)
    {
        (Callee, Argument) = (callee, argument);
        OnlyGroup = argument is [{ Text: null, Callee: null, Mapping: Mapping.Identity } only] ? only : null;
    }

    internal string? Text { get; }

    internal Callee? Callee { get; }

    internal Part[] Argument { get; } = [];

    /// <summary>The argument of a call, if that is just the text of a group.</summary>
    internal Part? OnlyGroup { get; }

    internal int Group { get; }

    internal Mapping Mapping { get; }

    internal int Digits { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ReadOnlySpan<TUnit> TextIn<TUnit>()
        where TUnit : unmanaged => typeof(TUnit) == typeof(char)
        ? MemoryMarshal.Cast<char, TUnit>(Text.AsSpan())
        : MemoryMarshal.Cast<byte, TUnit>(new ReadOnlySpan<byte>(_utf8 ??= Units.Encode<byte>(Text!)));
}
