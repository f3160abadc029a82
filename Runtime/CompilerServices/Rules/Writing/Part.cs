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
    public Part(int group, Mapping mapping = Mapping.Identity, int digits = 1) =>
        (Group, Callee) = (group, mapping == Mapping.Identity ? null : Callee.Mapped(mapping, digits));

    /// <summary>A call.</summary>
    public Part(Callee callee, params Part[] argument) =>
        (Callee, Group, Argument) = argument is [{ Text: null, Callee: null } only] ? (callee, only.Group, null) : (callee, 0, argument);

    internal string? Text { get; }

    internal int Group { get; }

    /// <summary>What is applied to the <see cref="Argument"/>, or to the group if that is null.</summary>
    internal Callee? Callee { get; }

    internal Part[]? Argument { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ReadOnlySpan<TUnit> TextIn<TUnit>() => typeof(TUnit) == typeof(char)
        ? Units.Named<char, TUnit>(Text.AsSpan())
        : Units.Named<byte, TUnit>(new ReadOnlySpan<byte>(_utf8 ??= Units.Encode<byte>(Text!)));
}
