using System.Text;
using System.Text.RegularExpressions;

namespace TransducerGen.Generator.Tests.Harness;

/// <summary>
/// Tells, with <see cref="Regex"/> alone, what a rule must have written after a start of its input. The pattern is rewritten so that
/// whatever looks at the end of the text sets the group <c>cut</c> and then succeeds. The first match with that group is still under way.
/// </summary>
internal sealed partial class UndecidedText
{
    private const string Cut = @"\z(?<cut>)";

    private readonly Regex _whole;
    private readonly Regex _partial;
    private readonly Queue<Match> _tokens;
    private readonly bool _isMultiline;

    private UndecidedText(string pattern, RegexOptions options)
    {
        _tokens = new(Token().Matches(pattern));
        _isMultiline = options.HasFlag(RegexOptions.Multiline) || pattern.StartsWith("(?m)", StringComparison.Ordinal);
        _whole = new(pattern, options | RegexOptions.CultureInvariant);
        _partial = new(ReadGroup().Partial + "(?<cut>(?!))?", options | RegexOptions.CultureInvariant, TimeSpan.FromSeconds(2));
    }

    /// <summary>Null for a pattern that the rewriting does not cover.</summary>
    public static UndecidedText? For(string pattern, RegexOptions options)
    {
        try
        {
            return options.HasFlag(RegexOptions.IgnorePatternWhitespace) || Uncovered().IsMatch(pattern) ? null : new(pattern, options);
        }
        catch (NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The result for the text before the first place where a match may be under way.</summary>
    public string DecidedOutput(string start, string replacement)
    {
        var undecided = _partial.Matches(start).FirstOrDefault(match => match.Groups["cut"].Success)?.Index ?? start.Length;
        var (output, copied) = (new StringBuilder(), 0);
        foreach (var match in _whole.Matches(start).TakeWhile(match => match.Index < undecided))
        {
            output.Append(start[copied..match.Index]).Append(match.Result(replacement));
            copied = match.Index + match.Length;
        }

        return output.Append(start[copied..undecided]).ToString();
    }

    // Back-references, conditionals, comments, subtraction, and options that change how the rest is read.
    // Also lazy loops of groups: the rewriting lets their bodies be empty, and Regex then misses matches or never ends.
    [GeneratedRegex(@"\)([*+?]|\{[\d,]+\})\?|\\[1-9k]|\(\?[(#]|-\[|(?!^\(\?m\))\(\?[a-z-]*[mx]")]
    private static partial Regex Uncovered();

    [GeneratedRegex("""
        (?<plain> \(\?[a-z-]+\) | [|*+?] | \{\d+,?\d*\} )
        | (?<open> \( (\? (<?[=!] | > | [a-z-]*: | [<']\w+[>']) )? )
        | \) | (?<atom> \[\^?\]?(\\.|[^\]])*\] | \\([pP]\{.*?\} | u.{4} | x.. | c. | 0[0-7]{0,2} | .) | . )
          (?<lazy> ([*+] | \{\d+,\} | (?<once>\?) | \{(\d+,)?(?<most>\d+)\}) \? )?
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline)]
    private static partial Regex Token();

    [GeneratedRegex(@"\$|\\[bBzZ]|\(\?[=!]")]
    private static partial Regex LooksAhead();

    private static string LazyLoop(Match token)
    {
        int? most = token.Groups["once"].Success ? 1 : int.TryParse(token.Groups["most"].Value, out var count) ? count : null;
        return token.Groups["atom"].Value is "^" or "$" or @"\b" or @"\B" or @"\A" or @"\z" or @"\Z" or @"\G"
            ? throw new NotSupportedException()
            : most == 0 ? "(?:)"
            : $"(?:{token}|{token.Groups["atom"]}{{0,{most - 1}}}{Cut})";
    }

    private (string Whole, string Partial) ReadGroup()
    {
        var (whole, partial) = ("", "");
        while (_tokens.TryDequeue(out var token) && token.Value != ")")
        {
            var isGroup = token.Groups["open"].Success;
            var body = isGroup ? ReadGroup() : default;
            var text = isGroup ? $"{token}{body.Whole})" : token.Value;
            whole += text;
            partial += token.Value switch
            {
                _ when token.Groups["lazy"].Success => LazyLoop(token),
                "(?<=" or "(?<!" when LooksAhead().IsMatch(body.Whole) => throw new NotSupportedException(),
                "(?<=" or "(?<!" or "^" or @"\A" or @"\G" => $"(?(cut)|{text})",
                "(?=" => $@"(?:(?={body.Partial})(?(cut)(?>[\s\S]*)))",
                "(?!" => $@"(?:(?={body.Partial})(?(cut)(?>[\s\S]*)|(?!))|(?!{body.Partial}))",
                "$" when _isMultiline => $"(?:{Cut}|$)",
                "$" or @"\Z" => $@"(?:\n?{Cut})",
                _ => isGroup ? $"{token}{body.Partial})" : token.Groups["plain"].Success ? text : $"(?:{Cut}|{text})",
            };
        }

        return (whole, partial);
    }
}
