namespace TransducerGen.Core.Definitions;

/// <summary>A definition as the user gave it. The ranges of findings are offsets into <see cref="Text"/>.</summary>
public abstract record DefinitionSource(string Text);

/// <summary>Text in the <c>.sst</c> language.</summary>
public sealed record SstSource(string Text) : DefinitionSource(Text);

/// <summary>The arguments of <c>[SstReplace]</c>. Its text is the pattern, a line feed and the replacement.</summary>
/// <param name="Options">The bits of <c>RegexOptions</c>.</param>
public sealed record ReplaceSource(string Pattern, string Replacement, int Options) : DefinitionSource(Pattern + "\n" + Replacement)
{
    public int ReplacementOffset => Pattern.Length + 1;
}
