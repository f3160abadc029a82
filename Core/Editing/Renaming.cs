using TransducerGen.Core.Definitions;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Editing;

/// <summary>Gives a symbol another name, unless the definition would then mean something else.</summary>
public static class Renaming
{
    /// <param name="source">The text of the index, with its imports.</param>
    /// <returns>The edits, or else a sentence that says why there are none.</returns>
    public static (IReadOnlyList<TextEdit>? Edits, string? Fault) Rename(
        SstSource source, SymbolIndex index, Symbol symbol, string newName, Limits limits, CancellationToken cancellation)
    {
        var name = newName is ['@', .. var bare] ? bare : newName;
        if (name.Length == 0 || !Names.CanStart(name[0]) || !name.All(Names.CanContinue))
        {
            return (null, $"{Names.Quote(newName)} is not a name. Use letters, digits and '_', and start with a letter or '_'.");
        }

        if (!index.IsComplete)
        {
            return (null, "Mend the syntax errors first, as they may hide uses of the name.");
        }

        var mentions = index.Mentions.Where(mention => mention.Symbol == symbol);
        List<TextEdit> edits = [.. mentions.Select(mention => new TextEdit(mention.Range, mention.IsInString ? name : Spell(name)))];

        // Trying it covers every way in which names meet: doubles, hiding, built-in functions, and words that are keywords in some places.
        var renamed = source with { Text = TextEdit.Apply(source.Text, edits) };
        var after = SymbolIndex.Of(renamed.Text, limits, cancellation);
        return after.IsComplete && BindingsOf(after).SequenceEqual(BindingsOf(index)) && ErrorsIn(renamed) <= ErrorsIn(source)
            ? (edits, null)
            : (null, $"Here {Names.Quote(name)} would clash with another name, or change what one means.");

        int ErrorsIn(SstSource text) =>
            DefinitionReader.Read(text, limits, cancellation).Findings.Count(finding => finding.Severity == Severity.Error);
    }

    internal static string Spell(string name) => Keywords.Contains(name) ? "@" + name : name;

    // For each mention, the number of its symbol.
    private static IEnumerable<int> BindingsOf(SymbolIndex index)
    {
        var numbers = new Numbering<Symbol>();
        return index.Mentions.Select(mention => numbers.NumberOf(mention.Symbol));
    }
}
