using Microsoft.CodeAnalysis;
using TransducerGen.Core;

namespace TransducerGen.Generator.Diagnostics;

public enum MendKind
{
    /// <summary>The place is the name of a type that must be partial.</summary>
    AddPartial,

    /// <summary>The text goes in place of a part of a string literal.</summary>
    Replace,

    /// <summary>The text is a directive, and the place is the end of a definition in a string literal.</summary>
    AppendDirective,

    /// <summary>The text is a directive, and the place is the start of a state in a string literal.</summary>
    InsertDirective,

    /// <summary>The place is the last argument of an <c>[SstReplace]</c>.</summary>
    ChooseReadingInAttribute,

    /// <summary>The places are the ends of the patterns of one stage, in string literals or in a file.</summary>
    ChooseReadingInText,
}

/// <summary>An edit that mends a fault. It reaches the code fixes as a diagnostic's properties and its additional locations.</summary>
public sealed record Mend(MendKind Kind, Place Place, string Text = "")
{
    public EquatableArray<Place> MorePlaces { get; init; }

    /// <summary>The text of the diagnostic's mend; null if it has none of that kind.</summary>
    public static string? TextOf(Diagnostic diagnostic, MendKind kind) =>
        diagnostic.Properties.TryGetValue(kind.ToString(), out var text) ? text : null;

    public ImmutableDictionary<string, string?> ToProperties() => ImmutableDictionary<string, string?>.Empty.Add(Kind.ToString(), Text);
}
