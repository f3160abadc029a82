using System.Globalization;
using System.Security;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Emit;

/// <summary>Spells values for C#. Text from a definition can never end a literal, a comment or a line.</summary>
internal static class CSharpText
{
    public static string Literal(string text) => $"\"{string.Concat(text.Select(unit => Escape(unit, '"')))}\"";

    /// <summary>A code point or code unit: a character literal where that reads well, else a number.</summary>
    public static string Value(int value) =>
        value is (>= ' ' and <= '~') or '\n' or '\r' or '\t' ? $"'{Escape((char)value, '\'')}'" : $"0x{value:X}";

    /// <summary>A string literal with a character for each byte.</summary>
    public static string Bytes(IEnumerable<byte> bytes) => $"\"{string.Concat(bytes.Select(bits => bits == 0 ? @"\0" : $@"\x{bits:X}"))}\"";

    public static string Boolean(bool value) => value ? "true" : "false";

    /// <summary>For one line of an XML comment.</summary>
    public static string Xml(string text) => SecurityElement.Escape(Comment(text)).Replace("&apos;", "'").Replace("&quot;", "\"");

    /// <summary>For a line comment. What is invisible, reorders text or ends a line is spelt as an escape.</summary>
    public static string Comment(string text) => string.Concat(CodePoints.Of(text).Select(value =>
        value is (>= ' ' and <= '~') or '\t' || IsPlainAboveAscii(value) ? CodePoints.ToText(value)
        : value > char.MaxValue ? $"\\U{value:X8}"
        : $"\\u{value:X4}"));

    private static bool IsPlainAboveAscii(int value) => value > '~' && !new[]
    {
        UnicodeCategory.Control, UnicodeCategory.Format, UnicodeCategory.Surrogate, UnicodeCategory.OtherNotAssigned,
        UnicodeCategory.LineSeparator, UnicodeCategory.ParagraphSeparator,
    }.Any(category => UnicodeTables.Category(category).Contains(value));

    private static string Escape(char unit, char quote) => unit switch
    {
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",
        < ' ' or > '~' => $"\\u{(int)unit:X4}",
        _ => unit == quote || unit == '\\' ? $"\\{unit}" : unit.ToString(),
    };
}
