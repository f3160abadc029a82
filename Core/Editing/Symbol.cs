namespace TransducerGen.Core.Editing;

public enum SymbolKind
{
    State,
    Register,
    Guard,
    Pattern,
    Table,
    Function,

    /// <summary>A named group of a pattern.</summary>
    Group,

    // The rest have no name that the text can use, and only stand in the outline.
    Stage,
    Rule,
    Test,
    Claim,
}

/// <summary>Something that a definition declares.</summary>
/// <param name="Name">Without its <c>@</c>; for what has none, the start of its text.</param>
/// <param name="Head">Its name, or else its first word.</param>
/// <param name="Extent">The whole declaration.</param>
/// <param name="Reach">The stage, the function or the file to which it belongs.</param>
public sealed record Symbol(SymbolKind Kind, string Name, TextRange Head, TextRange Extent, TextRange Reach)
{
    /// <summary>The string after <c>from</c>, and where it stands with its quotes.</summary>
    public (string Written, TextRange Range)? File { get; init; }

    public bool IsNamed => Kind < SymbolKind.Stage;
}

/// <summary>A place at which a name is written: its declaration, or a use.</summary>
/// <param name="IsInString">Whether it is inside a pattern or a replacement, where a keyword needs no <c>@</c>.</param>
public sealed record Mention(TextRange Range, Symbol Symbol, bool IsInString = false);
