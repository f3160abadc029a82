using System.Text.RegularExpressions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;

namespace TransducerGen.Core.Syntax;

/// <summary>Parses a rewrite rule.</summary>
internal sealed class ReplaceParser(TokenCursor cursor, FindingList findings)
{
    /// <summary>Parses what follows the keyword <c>replace</c>. Null after a fault.</summary>
    public RewriteRule? Rule(Token keyword)
    {
        if (cursor.Take(token => token.Kind == TokenKind.Name) is { } table)
        {
            return TableRule(keyword, table);
        }

        var rule = Pattern(keyword);
        if (!cursor.TakeOnThisOrNextLine("with") && cursor.TakeKeyword("with") is null)
        {
            cursor.Fail("'with', or one of the options 'ignorecase', 'multiline', 'singleline', 'codeunits' and 'codepoints'");
        }

        var templates = Templates(depth: 0);
        return cursor.Lost ? null : rule! with { Replacement = templates, Origin = cursor.RangeFrom(keyword) };
    }

    /// <summary>A pattern and its options, as a rule with no replacement.</summary>
    public RewriteRule? Pattern(Token keyword) => WithOptions(keyword, cursor.ExpectText("the pattern, a string in double quotes"));

    private RewriteRule? WithOptions(Token keyword, LocatedText? pattern)
    {
        var optionOffset = cursor.RangeFrom(keyword).End;
        var options = RegexOptions.None;
        var reading = Reading.Unchosen;
        while (cursor.TakeKeyword([.. Keywords.Options, .. Keywords.Readings]) is { } option)
        {
            var chosen = option.Text switch { "codeunits" => Reading.CodeUnits, "codepoints" => Reading.CodePoints, _ => reading };
            if (reading != Reading.Unchosen && chosen != reading)
            {
                findings.AddSyntax(option.Range, "A pattern reads either 'codeunits' or 'codepoints'. Remove one of them.");
            }

            reading = chosen;
            options |= option.Text switch
            {
                "ignorecase" => RegexOptions.IgnoreCase,
                "multiline" => RegexOptions.Multiline,
                "singleline" => RegexOptions.Singleline,
                _ => RegexOptions.None,
            };
        }

        return pattern is null ? null : new(pattern, (int)options, [], cursor.RangeFrom(keyword), reading) { OptionOffset = optionOffset };
    }

    private static LocatedText Spanning(string text, Token token) =>
        new(text, [.. Enumerable.Repeat(token.Range.Start, text.Length), token.Range.End]);

    private RewriteRule? TableRule(Token keyword, Token table)
    {
        var rule = WithOptions(keyword, Spanning($"(?&{table.Text})", table));
        if (cursor.Current.Is("with"))
        {
            cursor.Fail(
                "a line end after the table", $"A pattern goes in double quotes. For any key of a table, write \"(?&{table.Text})\".");
        }

        return cursor.Lost ? null : rule! with { TableName = table.Text };
    }

    private EquatableArray<Template> Templates(int depth)
    {
        var templates = new List<Template>();
        do
        {
            templates.AddRange(Template(depth));
        }
        while (!cursor.Lost && !cursor.Current.IsSeparator && !cursor.AtEnd && !cursor.Current.IsAny(["}", ")", ","]));

        return [.. templates];
    }

    private IEnumerable<Template> Template(int depth)
    {
        if (cursor.Take(token => token.IsAny(Keywords.Functions) || (token.Kind == TokenKind.Name && cursor.Next.Is("(")))
            is not { } function)
        {
            var plain = cursor.ExpectText("a replacement: a string in double quotes, or a call such as upper(\"$1\")");
            return plain is null ? [] : [new(plain, CharacterFunction.Identity)];
        }

        cursor.Expect("(", $"after '{function.Text}'");
        cursor.CheckCallDepth(depth);
        var arguments = cursor.Lost ? [] : Templates(depth + 1);
        var digits = cursor.TakeDigits(function);
        cursor.Expect(")", $"to close '{function.Text}('");

        // A function of each character can be applied to each template by itself.
        var mapping = Keywords.FunctionOf(function);
        var arePlain = arguments.All(argument => argument is { Function: CharacterFunction.Identity, Arguments.IsEmpty: true });
        return mapping != CharacterFunction.Identity && arePlain
            ? arguments.Select(argument => argument with { Function = mapping, Digits = digits })
            : [new(Spanning(function.Text, function), mapping, digits, arguments)];
    }
}
