using System.Globalization;
using System.Text;
using TransducerGen.Core.Functions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Syntax;

/// <summary>Spells values as they are written in a definition. The result is one line with no invisible character.</summary>
public static class SourceSpelling
{
    // Marks are left out because they would combine with the quote before them.
    private static readonly Lazy<CodePointSet> Visible = new(() => CodePointSet.UnionOf(
        new[]
        {
            UnicodeCategory.Control, UnicodeCategory.Format, UnicodeCategory.Surrogate,
            UnicodeCategory.PrivateUse, UnicodeCategory.OtherNotAssigned,
            UnicodeCategory.SpaceSeparator, UnicodeCategory.LineSeparator, UnicodeCategory.ParagraphSeparator,
            UnicodeCategory.NonSpacingMark, UnicodeCategory.SpacingCombiningMark, UnicodeCategory.EnclosingMark,
        }.Select(UnicodeTables.Category).Append(CodePointSet.Of(0xFFFD))).Complement());

    public static string OfString(string text)
    {
        var spelling = new StringBuilder("\"");
        foreach (var codePoint in CodePoints.Of(text))
        {
            spelling.Append(Escape(codePoint, "\""));
        }

        return spelling.Append('"').ToString();
    }

    public static string OfCharacter(int codePoint) => $"'{Escape(codePoint, "'")}'";

    /// <summary>As a guard: <c>any</c>, a character or a set.</summary>
    public static string OfSet(CodePointSet set) =>
        set == CodePointSet.All ? "any"
            : set.Ranges is [var only] && only.First == only.Last ? OfCharacter(only.First)
            : SetSpelling.Of(set);

    public static string OfWord(Word word, EquatableArray<Register> registers) => OfItems(word.Items, registers);

    internal static string OfItems(IEnumerable<Item> items, EquatableArray<Register> registers) =>
        string.Join(" ", items.Select(item => OfItem(item, registers)).DefaultIfEmpty("\"\""));

    /// <param name="special">The characters that need a backslash here, besides the backslash.</param>
    internal static string Escape(int codePoint, string special) => codePoint switch
    {
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",
        >= ' ' and <= '~' => codePoint == '\\' || special.Contains((char)codePoint) ? $@"\{(char)codePoint}" : CodePoints.ToText(codePoint),
        > '~' when Visible.Value.Contains(codePoint) => CodePoints.ToText(codePoint),
        <= char.MaxValue => FormattableString.Invariant($@"\u{codePoint:X4}"),
        _ => FormattableString.Invariant($@"\U{codePoint:X8}"),
    };

    private static string OfItem(Item item, EquatableArray<Register> registers) => item switch
    {
        LiteralItem literal => OfString(literal.Text),
        RegisterItem read => registers[read.Register].Name,
        CallItem { Callee: MappingCallee { Item.Digits: > 1 } mapping } call =>
            FormattableString.Invariant($"{mapping.Name}({OfWord(call.Argument, registers)}, {mapping.Item.Digits})"),
        CallItem call => $"{call.Callee.Name}({OfWord(call.Argument, registers)})",
        _ => OfFunction((CharacterItem)item),
    };

    private static string OfFunction(CharacterItem item)
    {
        var digits = item.Digits > 1 ? FormattableString.Invariant($", {item.Digits}") : "";
        return item.Function switch
        {
            CharacterFunction.Upper => "upper(it)",
            CharacterFunction.Lower => "lower(it)",
            CharacterFunction.Percent => "percent(it)",
            CharacterFunction.Hex => $"hex(it{digits})",
            CharacterFunction.Dec => $"dec(it{digits})",
            _ => "it",
        };
    }
}
