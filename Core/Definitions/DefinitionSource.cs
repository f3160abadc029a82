using TransducerGen.Core.Patterns;

namespace TransducerGen.Core.Definitions;

/// <summary>A definition as the user gave it. The ranges of findings are offsets into <see cref="Text"/>.</summary>
public abstract record DefinitionSource(string Text);

/// <summary>Text in the <c>.sst</c> language.</summary>
/// <param name="MayBeMisread">
/// False if any U+FFFD in it is known to be meant, as when a C# escape spelt it, and is no damage from decoding.
/// </param>
public sealed record SstSource(string Text, bool MayBeMisread = true) : DefinitionSource(Text)
{
    /// <summary>What each <c>from</c> in the text leads to. <see cref="Imports.Gather"/> fills in this and the files.</summary>
    public EquatableArray<Import> Imports { get; init; }

    /// <summary>The files that it imports, and those that they do.</summary>
    public EquatableArray<ImportedFile> Files { get; init; }
}

/// <summary>The arguments of <c>[SstReplace]</c>. Its text is the pattern, a line feed and the replacement.</summary>
/// <param name="Options">The bits of <c>RegexOptions</c>.</param>
public sealed record ReplaceSource(string Pattern, string Replacement, int Options, Reading Reading = Reading.Unchosen)
    : DefinitionSource(Pattern + "\n" + Replacement)
{
    /// <summary>Whether the caller gives the text for each match. The replacement is then empty.</summary>
    public bool HasEvaluator { get; init; }

    public int ReplacementOffset => Pattern.Length + 1;
}
