using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Patterns;

/// <summary>A pattern and what to put in place of its matches.</summary>
/// <param name="Options">The bits of <c>RegexOptions</c>.</param>
public sealed record RewriteRule(
    LocatedText Pattern, int Options, EquatableArray<Template> Replacement, TextRange Origin, Reading Reading = Reading.Unchosen)
{
    /// <summary>Where an option can be written after the pattern.</summary>
    public int OptionOffset { get; init; }

    /// <summary>For <c>replace Name</c>, that name. The pattern is then <c>(?&amp;Name)</c>, and there is no replacement.</summary>
    public string? TableName { get; init; }

    /// <summary>
    /// Whether an evaluator takes the place of the replacement. It may read any group, so the rule is planned as if it wrote all.
    /// </summary>
    public bool HasEvaluator { get; init; }
}

/// <summary>What a pattern takes for one character. The numbers are those of <c>SstCharacters</c>.</summary>
public enum Reading
{
    /// <summary>Code points, because the author has not said.</summary>
    Unchosen = -1,
    CodePoints = 0,
    CodeUnits = 1,
}

/// <summary>A replacement in .NET's syntax. If it has <paramref name="Arguments"/> it is a call, and its text is the name.</summary>
/// <param name="Function">
/// Applied to each character of the result. For a call, it is given in place of the name unless it is Identity.
/// </param>
public sealed record Template(LocatedText Text, CharacterFunction Function, int Digits = 1, EquatableArray<Template> Arguments = default);
